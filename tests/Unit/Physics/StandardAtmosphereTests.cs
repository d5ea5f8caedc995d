using ArmAnalysis.Physics;

namespace ArmAnalysis.Tests.Physics;

public class StandardAtmosphereTests
{
    // The layer bases tabulated in the U.S. Standard Atmosphere, 1976.
    [Theory]
    [InlineData(0, 288.15, 101325)]
    [InlineData(11000, 216.65, 22632.1)]
    [InlineData(20000, 216.65, 5474.89)]
    [InlineData(32000, 228.65, 868.019)]
    [InlineData(47000, 270.65, 110.906)]
    [InlineData(71000, 214.65, 3.95642)]
    public void ReproducesTheTable(double height, double temperature, double pressure)
    {
        Assert.Equal(temperature, StandardAtmosphere.Temperature(height), 1e-9);
        Assert.Equal(1, StandardAtmosphere.Pressure(height) / pressure, 1e-5);
    }

    [Fact]
    public void HeightInvertsPressure()
    {
        for (double height = -400; height < 90000; height += 777)
        {
            Assert.Equal(height, StandardAtmosphere.Height(StandardAtmosphere.Pressure(height)), 1e-6);
        }
    }

    [Fact]
    public void MissingStaysMissing()
    {
        Assert.True(double.IsNaN(StandardAtmosphere.Temperature(double.NaN)));
        Assert.True(double.IsNaN(StandardAtmosphere.Pressure(double.NaN)));
        Assert.True(double.IsNaN(StandardAtmosphere.Height(double.NaN)));
    }
}

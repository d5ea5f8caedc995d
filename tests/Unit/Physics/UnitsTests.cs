using ArmAnalysis.Physics;

namespace ArmAnalysis.Tests.Physics;

public class UnitsTests
{
    [Theory]
    [InlineData("Pressure", 850, 85000, "hPa|HPA|mb|hP|millibars|hectopascal| mbar ")]
    [InlineData("Pressure", 29.92, 101320.76, "inHg|in Hg")]
    [InlineData("Temperature", 20, 293.15, "C|degC|deg C|°C|℃|degrees C|degree_Celsius|celsius")]
    [InlineData("Temperature", 68, 293.15, "F|°F|degF|degrees Fahrenheit")]
    [InlineData("Temperature", 300, 300, "K|degK|kelvin|degrees_K")]
    [InlineData("TemperatureDifference", 5, 5, "C|K")]
    [InlineData("TemperatureRate", 86.4, 1e-3, "k/day|degK/day|degC d-1|K per day")]
    [InlineData("Speed", 3, 3, "m/s|m s-1|m s**-1|ms-1|m s⁻¹|m.s^-1|meter/sec|m·s^{-1}|meters per second")]
    [InlineData("Speed", 100, 51.44444, "knots|kt|KTS")]
    [InlineData("Height", 7, 7, "m|gpm|meters above Mean Sea Level|m MSL")]
    [InlineData("Height", 9806.65, 1000, "m**2 s**-2|m2/s2|meter2/sec2|J/kg")]
    [InlineData("WaterFlux", 3.6, 1e-3, "mm/h|mm/hour|mm hr-1|kg/m2/h")]
    [InlineData("WaterFlux", 10.8, 1e-3, "mm/3h|mm/(3 h)")]
    [InlineData("WaterFlux", 2, 2, "kg/meter**2/second|kg m-2 s-1|kg/(m^2 s)")]
    [InlineData("WaterPath", 0.002, 2, "m of water equivalent")]
    [InlineData("WaterPath", 20, 2, "tenths of mm")]
    [InlineData("EnergyFlux", 4, 4, "W/m2|w/m^2|W m**-2|Wm-2|W/m²")]
    [InlineData("Stress", 4, 4, "N m**-2|kg/(m s^2)|Pa")]
    [InlineData("PressureRate", 36, 1, "mb/hr|hPa h-1|hPa/h")]
    [InlineData("MassRatio", 12, 0.012, "g/kg|gram/kg|g kg-1|gkg-1|1e-3")]
    [InlineData("MassRatioRate", 1, 1e-3, "g/(kg*s)")]
    [InlineData("Fraction", 50, 0.5, "%|percent")]
    [InlineData("Fraction", 0.5, 0.5, "1|(0 - 1)|fraction|unitless")]
    [InlineData("Frequency", 2, 2e-5, "10^-5 s-1|1e-5/s|10-5 s-1|x10^5 1/s")]
    [InlineData("Latitude", 12, 12, "degree_N|degrees_north|Degrees North(-90 to 90)|deg|°|degrees_east")]
    [InlineData("Latitude", 12, -12, "degree_south|°S")]
    [InlineData("Longitude", 97, -97, "degrees_west")]
    public void SpellingsConvertToSi(string quantity, double value, double si, string spellings)
    {
        foreach (string unit in spellings.Split('|'))
        {
            Assert.Equal(1, Units.ToSi(unit, Named(quantity)).Apply(value) / si, 1e-6);
        }
    }

    [Theory]
    [InlineData("Pressure", "furlongs", "unknown")]
    [InlineData("Pressure", "", "unknown")]
    [InlineData("Pressure", "((hPa)", "unknown")]
    [InlineData("Pressure", "m/s", "not a unit of pressure")]
    [InlineData("WaterFlux", "mm", "not a unit of rate")]
    [InlineData("Fraction", "g/kg", "not a unit of fraction")]
    [InlineData("MassRatio", "%", "not a unit of mass ratio")]
    [InlineData("Height", "m AGL", "unknown")]
    public void OtherUnitsAreRefusedWithAdvice(string quantity, string unit, string cause)
    {
        string message = Assert.Throws<FormatException>(() => Units.ToSi(unit, Named(quantity))).Message;
        Assert.Contains(cause, message, StringComparison.Ordinal);
        Assert.Contains(Named(quantity).Examples, message, StringComparison.Ordinal);
    }

    [Fact]
    public void ConvertsBetweenTwoScalesAndBack()
    {
        UnitConversion conversion = Units.Between("F", "C", Quantity.Temperature);
        Assert.Equal(100, conversion.Apply(212), 1e-10);
        Assert.Equal(-40, conversion.Inverse.Apply(-40), 1e-10);
    }

    private static Quantity Named(string name) => (Quantity)typeof(Quantity).GetField(name)!.GetValue(null)!;
}

using System.Runtime.CompilerServices;

namespace ArmAnalysis.Physics;

/// <summary>The map value × <paramref name="Scale"/> + <paramref name="Offset"/> from one unit to another. NaN stays NaN.</summary>
internal readonly record struct UnitConversion(double Scale, double Offset)
{
    public static UnitConversion Identity => new(1, 0);

    public UnitConversion Inverse => new(1 / Scale, -Offset / Scale);

    public double Apply(double value) => (value * Scale) + Offset;

    /// <summary>Converts in place and returns the same array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Apply(double[] values)
    {
        if (Scale == 1 && Offset == 0)
        {
            return values;
        }

        (double scale, double offset) = (Scale, Offset);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = (values[i] * scale) + offset;
        }

        return values;
    }
}

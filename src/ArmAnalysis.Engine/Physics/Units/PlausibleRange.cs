namespace ArmAnalysis.Physics;

/// <summary>Bounds, in SI, that real values of something keep to. They expose a unit that a file states wrongly.</summary>
internal sealed record PlausibleRange(double Minimum, double Maximum)
{
    public bool Contains(double value) => value >= Minimum && value <= Maximum;

    /// <summary>Why the values cannot be in the stated unit, as a sentence; null if at most half of them lie outside.</summary>
    /// <param name="values">Already converted from <paramref name="unit"/> to SI.</param>
    public string? Objection(ReadOnlySpan<double> values, Quantity quantity, string unit)
    {
        int inside = 0;
        int outside = 0;
        foreach (double value in values)
        {
            inside += value >= Minimum && value <= Maximum ? 1 : 0;
            outside += value < Minimum || value > Maximum ? 1 : 0;
        }

        return outside > inside ? Describe([.. values.ToArray().Where(value => value < Minimum || value > Maximum).Order()], quantity, unit) : null;
    }

    private string Describe(double[] impossible, Quantity quantity, string unit)
    {
        double typical = Units.ToSi(unit, quantity).Inverse.Apply(impossible[impossible.Length / 2]);
        string? likely = quantity.Examples.Split([", ", " or "], StringSplitOptions.None)
            .FirstOrDefault(other => Units.TryToSi(other, quantity, out UnitConversion conversion) && Contains(conversion.Apply(typical)));
        return FormattableString.Invariant(
            $"Values such as {typical:G6} are impossible in the unit '{unit}'{(likely is null ? "" : $"; they may be in {likely}")}. Correct the unit in the file.");
    }
}

namespace ArmAnalysis.Profilers;

/// <summary>The two entries of a rising list that surround a value. On an entry, both are that entry.</summary>
internal readonly record struct Bracket(int Lower, int Upper, double Share)
{
    /// <summary>Null outside the list, or between entries that are more than a gap apart.</summary>
    public static Bracket? Find(ReadOnlySpan<double> rising, double value, double widestGap = double.PositiveInfinity)
    {
        int upper = rising.BinarySearch(value);
        if (upper >= 0)
        {
            return new Bracket(upper, upper, 0);
        }

        upper = ~upper;
        return upper > 0 && upper < rising.Length && rising[upper] - rising[upper - 1] <= widestGap
            ? new Bracket(upper - 1, upper, (value - rising[upper - 1]) / (rising[upper] - rising[upper - 1]))
            : null;
    }

    public double Blend(double lower, double upper) => lower + (Share * (upper - lower));

    public double Of(double[] values) => Blend(values[Lower], values[Upper]);
}

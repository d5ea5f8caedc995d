namespace ArmAnalysis.Quality;

/// <summary>Grubbs's test of whether one value adds too much to the variance of a small block.</summary>
internal static class Grubbs
{
    /// <summary>The report's block of seven is the new value and this many others.</summary>
    public const int Others = 6;

    public const int FewestOthers = 3;

    /// <summary>Two-sided critical values at 5% for blocks of 4 to 7.</summary>
    private static ReadOnlySpan<double> Critical => [1.481, 1.715, 1.887, 2.020];

    /// <param name="others">Three to six values, none NaN.</param>
    public static bool IsOutlier(double value, ReadOnlySpan<double> others)
    {
        Span<double> block = new double[others.Length + 1];
        others.CopyTo(block);
        block[^1] = value;
        (_, double mean, double deviation) = SigmaCheck.Moments(block);
        return Math.Abs(value - mean) > Critical[others.Length - FewestOthers] * deviation;
    }
}

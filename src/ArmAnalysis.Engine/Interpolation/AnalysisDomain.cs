using ArmAnalysis.Physics;

namespace ArmAnalysis.Interpolation;

/// <summary>A place where the analysis has a column. Elevation is in m above sea level, NaN until the data give it.</summary>
public sealed record AnalysisPoint(string Name, double Latitude, double Longitude, double Elevation)
{
    internal GeoPoint Place => new(Latitude, Longitude);
}

/// <summary>Where and when the atmosphere is analysed.</summary>
public sealed partial class AnalysisDomain
{
    /// <param name="boundary">Indices of the points on the boundary, counterclockwise.</param>
    /// <param name="pressures">Pa, from the ground up.</param>
    /// <param name="times">UTC, evenly spaced.</param>
    internal AnalysisDomain(AnalysisPoint[] points, int[] boundary, double[] pressures, DateTime[] times)
    {
        Points = Array.AsReadOnly(points);
        BoundaryIndices = boundary;
        Pressures = pressures;
        Times = Array.AsReadOnly(times);
    }

    public IReadOnlyList<AnalysisPoint> Points { get; }

    /// <summary>The corners of the domain, counterclockwise.</summary>
    public IReadOnlyList<AnalysisPoint> Boundary => [.. BoundaryIndices.Select(i => Points[i])];

    /// <summary>Pressures in hPa, from the ground up.</summary>
    public IReadOnlyList<double> Levels => [.. Pressures.Select(p => p / Constants.PascalsPerHectopascal)];

    public IReadOnlyList<DateTime> Times { get; }

    internal int[] BoundaryIndices { get; }

    internal double[] Pressures { get; }
}

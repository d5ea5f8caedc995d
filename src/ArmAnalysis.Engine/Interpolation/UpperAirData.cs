using ArmAnalysis.Observations;

namespace ArmAnalysis.Interpolation;

/// <summary>What an array analysis is made from. Any part may be absent.</summary>
public sealed record UpperAirData
{
    public IReadOnlyList<Sounding> Soundings { get; init; } = [];

    public IReadOnlyList<ProfilerSeries> Profilers { get; init; } = [];

    /// <summary>A model's fields, the first guess.</summary>
    public GriddedField? Background { get; init; }
}

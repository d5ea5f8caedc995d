using ArmAnalysis.Budgets;
using ArmAnalysis.Interpolation;
using ArmAnalysis.Observations;
using ArmAnalysis.Profilers;

namespace ArmAnalysis.Figures;

/// <summary>Where any of our objects came from.</summary>
internal static class Provenance
{
    public static IEnumerable<InputFile> SourcesOf(object item) => item switch
    {
        IHasForcing result => result.Forcing.Sources,
        IGriddedResult result => result.Field.Inputs,
        ArrayAnalysis analysis => analysis.Sources,
        SurfaceForcing surface => surface.Sources,
        TimeHeightAnalysis analysis => analysis.Data.Sources,
        _ => StationRecord.Of(item)?.Sources ?? [],
    };

    public static bool IsSimulated(object item) =>
        item is WindKinematics { Simulated: true } or IGriddedResult { Field.IsSimulated: true } || SourcesOf(item).Any(source => source.Simulated);
}

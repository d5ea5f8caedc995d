using System.Management.Automation;
using ArmAnalysis.Budgets;
using ArmAnalysis.Formats;
using ArmAnalysis.Interpolation;

namespace ArmAnalysis.Cmdlets;

/// <summary>Gives the bias, the RMS difference and the correlation between two analyses, by field and level.</summary>
/// <remarks>
/// <para>Either side may be a constrained analysis, an array analysis (its area means), a forcing, or the path of anything that
/// Import-ScmForcing reads, such as a table of the truth. The bias is the analysis less the reference.</para>
/// <para>The finer of the two is interpolated linearly to the times of the coarser, and likewise in pressure. Nothing is extrapolated,
/// and only pairs in which both have a value count. There is a row for each field and series, with its levels in the Levels property.</para>
/// </remarks>
/// <example>
/// <code>
/// $analysis = Import-ArmSounding ./campaign/sondes | Invoke-CressmanAnalysis |
///     Invoke-ConstrainedAnalysis -Surface (Import-SurfaceForcing ./campaign/surface.csv)
/// $analysis | Compare-Analysis ./campaign/truth.csv -ExcludeEnds
/// Compare-Analysis ./campaign/truth.csv $analysis -Field Omega -ByLevel
/// </code>
/// <para>Scores every field of an analysis against a simulated campaign's truth, and then omega level by level.</para>
/// </example>
[Cmdlet(VerbsData.Compare, "Analysis")]
[OutputType(typeof(FieldDifference))]
public sealed class CompareAnalysisCommand : EngineCmdlet
{
    private ScmForcing? reference;

    /// <summary>What to compare with: an analysis, a forcing or a path.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("ReferenceObject")]
    public PSObject Reference { get; set; } = null!;

    /// <summary>What is judged: an analysis, a forcing or a path.</summary>
    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [Alias("DifferenceObject", "InputObject")]
    public PSObject Difference { get; set; } = null!;

    /// <summary>The fields to compare. By default every field and series that both have.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public ForcingField[]? Field { get; set; }

    /// <summary>Gives a row for each field and level, in place of one for each field.</summary>
    [Parameter]
    public SwitchParameter ByLevel { get; set; }

    /// <summary>The first time to compare, UTC. By default the first that both cover.</summary>
    [Parameter]
    public DateTime? Start { get; set; }

    /// <summary>The last time to compare, UTC. By default the last that both cover.</summary>
    [Parameter]
    public DateTime? End { get; set; }

    /// <summary>The highest level to compare, hPa. By default the highest that both cover.</summary>
    [Parameter]
    public double Top { get; set; }

    /// <summary>The lowest level to compare, hPa. By default the lowest that both cover.</summary>
    [Parameter]
    public double Bottom { get; set; } = double.PositiveInfinity;

    /// <summary>Leaves out the first and the last of the common times, where tendencies are one-sided.</summary>
    [Parameter]
    public SwitchParameter ExcludeEnds { get; set; }

    protected override void BeginProcessing() => Run(() => reference = ForcingOf(Reference));

    protected override void ProcessRecord() => RunItem(Difference, () =>
    {
        var settings = new ComparisonSettings
        {
            Field = Field,
            Start = Start is { } start ? Utc(start) : null,
            End = End is { } end ? Utc(end) : null,
            Top = Top,
            Bottom = Bottom,
            ExcludeEnds = ExcludeEnds,
        };
        var differences = ForcingComparison.Compare(ForcingOf(Difference), reference!, settings, Context);
        WriteObject(ByLevel ? differences.SelectMany(field => field.Levels.DefaultIfEmpty(field)) : differences, enumerateCollection: true);
    });

    private ScmForcing ForcingOf(PSObject input) => input.BaseObject switch
    {
        IHasForcing result => result.Forcing,
        ArrayAnalysis analysis => ForcingComparison.AreaMeansOf(analysis),
        FileSystemInfo item => ForcingFiles.Read(item.FullName, null, Context),
        string or PathInfo => ForcingFiles.Read(FullPath(input.ToString()), null, Context),
        var other => throw InputException.Because($"A {other.GetType().Name} cannot be compared. Give one analysis, one forcing or the path of a forcing file."),
    };
}

namespace ArmAnalysis.Observations;

/// <summary>The checks that a value failed. Checks set flags and never delete; analyses use only good values.</summary>
[Flags]
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1711", Justification = "Flag is the field's word.")]
public enum QualityFlag
{
    Good = 0,

    /// <summary>The file's own quality code rejects it.</summary>
    Source = 1 << 0,

    /// <summary>An operator's mask rejects it.</summary>
    Masked = 1 << 1,
    BelowGround = 1 << 2,
    Range = 1 << 3,
    FourSigma = 1 << 4,
    GrubbsTime = 1 << 5,
    GrubbsHeight = 1 << 6,
    GrubbsSpace = 1 << 7,
    LargeMedian = 1 << 8,
    SmallMedian = 1 << 9,
    DirectionShear = 1 << 10,
    SpeedShear = 1 << 11,
    NearZero = 1 << 12,
    Consensus = 1 << 13,
    Vertical = 1 << 14,
    Buddy = 1 << 15,
    Spike = 1 << 16,
    Stuck = 1 << 17,

    /// <summary>A patch of profiler winds that jumps away from all around it.</summary>
    Continuity = 1 << 18,

    /// <summary>Kinematics from stations that lie nearly in a line.</summary>
    ThinArray = 1 << 19,

    /// <summary>Heat fluxes from a Bowen ratio near -1.</summary>
    BowenRatio = 1 << 20,

    /// <summary>A forcing at a time when the array measured no winds.</summary>
    Filled = 1 << 21,
}

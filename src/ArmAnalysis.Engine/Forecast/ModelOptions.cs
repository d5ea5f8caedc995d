namespace ArmAnalysis.Forecast;

/// <summary>How a model is run, apart from where and from what.</summary>
internal sealed record ModelOptions(ModelPhysics Physics)
{
    /// <summary>The longest step of the dynamics, s. Null takes the longest that is stable.</summary>
    public double? TimeStep { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>False compiles the same formulas to scalar instructions: the baseline of the benchmark.</summary>
    public bool Vectorized { get; init; } = true;
}

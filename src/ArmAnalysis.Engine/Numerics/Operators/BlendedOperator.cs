using System.Numerics.Tensors;

namespace ArmAnalysis.Numerics;

/// <summary>(1 − share) A + share B, for two square operators of one size.</summary>
internal sealed class BlendedOperator(ILinearOperator first, ILinearOperator second, double share) : ILinearOperator
{
    private readonly double[] other = new double[first.InputSize];

    public int InputSize => first.InputSize;

    public int OutputSize => first.InputSize;

    public void Apply(ReadOnlySpan<double> input, Span<double> output)
    {
        first.Apply(input, output);
        second.Apply(input, other);
        TensorPrimitives.Lerp(output, other, share, output);
    }

    public void ApplyAdjoint(ReadOnlySpan<double> output, Span<double> input)
    {
        first.ApplyAdjoint(output, input);
        second.ApplyAdjoint(output, other);
        TensorPrimitives.Lerp(input, other, share, input);
    }
}

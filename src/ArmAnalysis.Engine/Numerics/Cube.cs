namespace ArmAnalysis.Numerics;

/// <summary>Values by time, point and level, stored so that each profile is contiguous.</summary>
internal sealed class Cube(int times, int points, int levels)
{
    public int Times { get; } = times;

    public int Points { get; } = points;

    public int Levels { get; } = levels;

    public double[] Values { get; } = new double[checked(times * points * levels)];

    public ref double this[int time, int point, int level] => ref Values[(((time * Points) + point) * Levels) + level];

    public Span<double> Profile(int time, int point) => Values.AsSpan(((time * Points) + point) * Levels, Levels);

    /// <summary>All points' profiles at one time.</summary>
    public Span<double> At(int time) => Values.AsSpan(time * Points * Levels, Points * Levels);

    public Cube Copy()
    {
        var copy = new Cube(Times, Points, Levels);
        Values.CopyTo(copy.Values, 0);
        return copy;
    }
}

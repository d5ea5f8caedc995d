namespace ArmAnalysis.Forecast;

/// <summary>
/// How a horizontal plane lies in memory. Rows are padded to whole vectors and the plane to equal bands, which are the
/// units of work for threads. Guard cells before and after it let a stencil read past the edge.
/// </summary>
internal sealed record PlaneLayout
{
    /// <summary>Doubles in the widest vector, and in a cache line.</summary>
    public const int Lanes = 8;

    /// <summary>The farthest that a stencil may reach, in cells.</summary>
    public const int Reach = 2;

    // Two bands that run together must not reach the same cell of the band between them.
    private const int RowsPerBand = (2 * Reach) + 3;

    public PlaneLayout(int columns, int rows)
    {
        Columns = columns;
        Rows = rows;
        Stride = RoundUp(columns, Lanes);
        Bands = Math.Max(1, rows / RowsPerBand);
        Length = RoundUp(rows * Stride, Bands * Lanes);
        Guard = (Reach * Stride) + (2 * Lanes);

        // An odd number of cache lines keeps the planes of a column out of each other's cache sets.
        Pitch = (((Length + Guard) / Lanes) | 1) * Lanes;
    }

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>Cells of the grid itself, without padding.</summary>
    public int Points => Columns * Rows;

    /// <summary>From one row to the next.</summary>
    public int Stride { get; }

    /// <summary>Cells that kernels compute, padding included.</summary>
    public int Length { get; }

    public int Bands { get; }

    public int BandLength => Length / Bands;

    public int Guard { get; }

    /// <summary>From one plane to the next.</summary>
    public int Pitch { get; }

    private static int RoundUp(int value, int unit) => (value + unit - 1) / unit * unit;
}

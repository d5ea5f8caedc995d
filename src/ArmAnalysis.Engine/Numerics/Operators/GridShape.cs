namespace ArmAnalysis.Numerics;

/// <summary>The size of a three-dimensional array stored with x fastest and z slowest.</summary>
internal readonly record struct GridShape(int Nx, int Ny, int Nz)
{
    /// <summary>The number of points on one level.</summary>
    public int Plane => Nx * Ny;

    public int Size => Nx * Ny * Nz;

    public int Index(int i, int j, int k) => (k * Ny + j) * Nx + i;
}

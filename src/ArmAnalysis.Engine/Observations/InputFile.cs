namespace ArmAnalysis.Observations;

/// <summary>A file that data came from, for provenance.</summary>
/// <param name="Path">Where it was read.</param>
/// <param name="Sha256">The checksum of its bytes, in hexadecimal.</param>
/// <param name="Simulated">The file says that its data are simulated. Results made from it say so too.</param>
public sealed record InputFile(string Path, string Sha256, bool Simulated = false)
{
    public override string ToString() => Path;
}

namespace ArmAnalysis;

/// <summary>What output files say of the program that wrote them.</summary>
internal static class Product
{
    public const string Name = "ArmAnalysis";

    public static string Version { get; } = typeof(Product).Assembly.GetName().Version!.ToString(3);
}

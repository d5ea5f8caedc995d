namespace ArmAnalysis.Forecast;

/// <summary>The model state as formulas. A process reads it and replaces the variables that it changes.</summary>
internal sealed class Atmosphere
{
    private readonly Term[] columnVariables;

    /// <param name="planes">In the order of <see cref="StateIndex"/>.</param>
    public Atmosphere(Term[] planes, StateIndex index)
    {
        U = Layers(LayerVariable.U);
        V = Layers(LayerVariable.V);
        Temperature = Layers(LayerVariable.Temperature);
        Vapor = Layers(LayerVariable.Vapor);
        Cloud = Layers(LayerVariable.Cloud);
        Rain = Layers(LayerVariable.Rain);
        columnVariables = planes[index[ColumnVariable.Mass]..];

        Term[] Layers(LayerVariable variable) => planes[index[variable, 0]..index[variable, index.Levels]];
    }

    public Term[] U { get; }

    public Term[] V { get; }

    public Term[] Temperature { get; }

    public Term[] Vapor { get; }

    public Term[] Cloud { get; }

    public Term[] Rain { get; }

    public ref Term Mass => ref columnVariables[(int)ColumnVariable.Mass];

    public ref Term GroundTemperature => ref columnVariables[(int)ColumnVariable.GroundTemperature];

    public ref Term Precipitation => ref columnVariables[(int)ColumnVariable.Precipitation];

    public ref Term ConvectivePrecipitation => ref columnVariables[(int)ColumnVariable.ConvectivePrecipitation];

    public ref Term Evaporation => ref columnVariables[(int)ColumnVariable.Evaporation];

    public Term[] Planes => [.. U, .. V, .. Temperature, .. Vapor, .. Cloud, .. Rain, .. columnVariables];

    /// <summary>The wind along one axis.</summary>
    public Term[] Wind(Axis axis) => axis == Axis.X ? U : V;
}

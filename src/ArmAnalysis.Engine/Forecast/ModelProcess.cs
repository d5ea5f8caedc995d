namespace ArmAnalysis.Forecast;

/// <summary>The parts of a model step, in the order in which they act.</summary>
[Flags]
internal enum ModelProcess
{
    None = 0,
    BoundaryLayer = 1,
    Convection = 2,
    Radiation = 4,
    Dynamics = 8,

    /// <summary>Needs the mass fluxes of the dynamics, and so always comes with it.</summary>
    WaterTransport = 16,
    Microphysics = 32,
    LateralRelaxation = 64,
}

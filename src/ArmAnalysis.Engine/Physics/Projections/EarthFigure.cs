namespace ArmAnalysis.Physics;

/// <summary>The sphere or ellipsoid on which a map projection is defined.</summary>
/// <param name="Radius">Equatorial radius in m.</param>
/// <param name="Flattening">Zero for a sphere.</param>
internal readonly record struct EarthFigure(double Radius, double Flattening = 0)
{
    /// <summary>The sphere of NCEP's models.</summary>
    public static EarthFigure Ncep => new(6371229);

    public static EarthFigure Wgs84 => new(6378137, 1 / 298.257223563);

    private double Eccentricity => Math.Sqrt(Flattening * (2 - Flattening));

    /// <summary>The radius of a parallel, in m.</summary>
    public double ParallelRadius(double latitude)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(latitude));
        return Radius * cos / Math.Sqrt(1 - Math.Pow(Eccentricity * sin, 2));
    }

    /// <summary>The isometric latitude: the northward coordinate that every conformal map starts from.</summary>
    public double Isometric(double latitude)
    {
        double radians = double.DegreesToRadians(latitude);
        return Math.Asinh(Math.Tan(radians)) - (Eccentricity * Math.Atanh(Eccentricity * Math.Sin(radians)));
    }

    /// <summary>The latitude in degrees that has the given isometric latitude.</summary>
    public double FromIsometric(double isometric)
    {
        double radians = Math.Atan(Math.Sinh(isometric));

        // Each pass gains a factor of the eccentricity squared, about 150 on the earth.
        for (int pass = 0; Flattening > 0 && pass < 7; pass++)
        {
            radians = Math.Atan(Math.Sinh(isometric + (Eccentricity * Math.Atanh(Eccentricity * Math.Sin(radians)))));
        }

        return double.RadiansToDegrees(radians);
    }
}

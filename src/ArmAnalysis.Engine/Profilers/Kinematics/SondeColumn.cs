using ArmAnalysis.Observations;
using ArmAnalysis.Physics;

namespace ArmAnalysis.Profilers;

/// <summary>A sounding's good winds, positions and pressures as functions of height.</summary>
internal sealed class SondeColumn
{
    private readonly double[] windHeights;
    private readonly int[] windSamples;
    private readonly double[] placeHeights;
    private readonly int[] placeSamples;
    private readonly double[] pressureHeights;
    private readonly double[] logPressures;

    public SondeColumn(Sounding sounding)
    {
        Sounding = sounding;
        var columns = sounding.Columns;
        double[] heights = Good(columns.Height, SoundingVariable.Height);
        double[] pressures = Good(columns.Pressure, SoundingVariable.Pressure);
        (pressureHeights, int[] paired) = Rising(heights, i => pressures[i] > 0);
        logPressures = Array.ConvertAll(paired, i => Math.Log(pressures[i]));

        // A wind reported on a pressure alone takes its height from the levels that have both.
        var (depths, byPressure) = Rising(Array.ConvertAll(pressures, p => -Math.Log(p)), i => double.IsFinite(heights[i]));
        double[] pairedHeights = Array.ConvertAll(byPressure, i => heights[i]);
        for (int i = 0; i < heights.Length; i++)
        {
            if (double.IsNaN(heights[i]) && pressures[i] > 0)
            {
                heights[i] = depths.Length < 2
                    ? StandardAtmosphere.Height(pressures[i])
                    : Bracket.Find(depths, -Math.Log(pressures[i]))?.Of(pairedHeights) ?? double.NaN;
            }
        }

        (windHeights, windSamples) = Rising(heights, i => float.IsFinite(columns.U[i] + columns.V[i]) && sounding.Flag(SoundingVariable.Wind, i) == QualityFlag.Good);
        (placeHeights, placeSamples) = Rising(heights, i => columns is { Latitude: { } north, Longitude: { } east } && float.IsFinite(north[i] + east[i]));
        IsDropsonde = windSamples.Length > 1 && sounding.TimeOf(windSamples[0]) > sounding.TimeOf(windSamples[^1]);
    }

    public Sounding Sounding { get; }

    /// <summary>The sonde fell, so its site is no station.</summary>
    public bool IsDropsonde { get; }

    public bool HasWind => windHeights.Length > 0;

    public bool HasPressure => pressureHeights.Length > 1;

    public double LowestWind => windHeights[0];

    public double HighestWind => windHeights[^1];

    /// <summary>The mean distance between winds, m.</summary>
    public double Spacing => (HighestWind - LowestWind) / Math.Max(windHeights.Length - 1, 1);

    /// <summary>The wind at a height, at the place that the sonde had drifted to. Null beyond the winds or in a wide gap.</summary>
    public PlacedWind? WindAt(double height)
    {
        // Reports at significant levels only are sparse on purpose: the wind is linear between them.
        if (Bracket.Find(windHeights, height, Math.Max(1000, 5 * Spacing)) is not { } at)
        {
            return null;
        }

        var columns = Sounding.Columns;
        int lower = windSamples[at.Lower], upper = windSamples[at.Upper];
        return new PlacedWind(PlaceAt(height), at.Blend(columns.U[lower], columns.U[upper]), at.Blend(columns.V[lower], columns.V[upper]));
    }

    public bool MeasuresPressureAt(double height) => HasPressure && height >= pressureHeights[0] && height <= pressureHeights[^1];

    /// <summary>Pa. Beyond the sounding it continues in proportion to the standard atmosphere.</summary>
    public double PressureAt(double height)
    {
        double inside = Math.Clamp(height, pressureHeights[0], pressureHeights[^1]);
        double pressure = Math.Exp(Bracket.Find(pressureHeights, inside)!.Value.Of(logPressures));
        return inside == height ? pressure : pressure * StandardAtmosphere.Pressure(height) / StandardAtmosphere.Pressure(inside);
    }

    /// <summary>The distinct finite keys of the chosen samples in rising order, and those samples.</summary>
    private static (double[] Keys, int[] Samples) Rising(double[] keys, Func<int, bool> chosen)
    {
        int[] samples = [.. Enumerable.Range(0, keys.Length).Where(i => double.IsFinite(keys[i]) && chosen(i)).DistinctBy(i => keys[i]).OrderBy(i => keys[i])];
        return (Array.ConvertAll(samples, i => keys[i]), samples);
    }

    private double[] Good(float[] values, SoundingVariable variable) =>
        [.. values.Select((value, i) => Sounding.Flag(variable, i) == QualityFlag.Good ? value : double.NaN)];

    private GeoPoint PlaceAt(double height)
    {
        if (placeHeights.Length == 0)
        {
            return Sounding.Site;
        }

        var at = Bracket.Find(placeHeights, Math.Clamp(height, placeHeights[0], placeHeights[^1]))!.Value;
        float[] north = Sounding.Columns.Latitude!, east = Sounding.Columns.Longitude!;
        int lower = placeSamples[at.Lower], upper = placeSamples[at.Upper];
        return new GeoPoint(at.Blend(north[lower], north[upper]), east[lower] + (at.Share * Sphere.WrapLongitude((double)east[upper] - east[lower])));
    }
}

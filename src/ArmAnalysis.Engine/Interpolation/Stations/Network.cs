using ArmAnalysis.Observations;
using ArmAnalysis.Physics;

namespace ArmAnalysis.Interpolation;

/// <summary>The observations sorted into sites, in an order that does not depend on the order in which they came.</summary>
internal sealed class Network
{
    /// <summary>m. Launches under one name that are further apart come from a ship or an aircraft, and count as separate sites.</summary>
    private const double SiteRadius = 25_000;

    public Network(UpperAirData data, RunContext context)
    {
        Background = data.Background;
        Sources = Array.AsReadOnly([.. data.Soundings.Select(sounding => sounding.Source).OfType<InputFile>()
            .Concat(data.Profilers.SelectMany(series => series.Sources))
            .Concat(Background?.Inputs ?? [])
            .Distinct()]);

        var placed = data.Soundings.ToLookup(sounding => double.IsFinite(sounding.Latitude + sounding.Longitude));
        List<string> unplaced = [.. placed[false].Select(sounding => sounding.Station).Concat(data.Profilers.Where(series => !series.HasSite).Select(series => series.Station)).Distinct()];
        if (unplaced.Count > 0)
        {
            context.Warn($"Left out for want of a latitude and longitude: {string.Join(", ", unplaced.Take(12))}{(unplaced.Count > 12 ? " and more" : "")}.");
        }

        List<Site> stations = [.. placed[true]
            .OrderBy(sounding => sounding.Station, StringComparer.Ordinal).ThenBy(sounding => sounding.Time).ThenBy(sounding => sounding.Latitude).ThenBy(sounding => sounding.Levels)
            .GroupBy(sounding => sounding.Station)
            .SelectMany(ByPlace)
            .Select(soundings => new Site(soundings))];
        Sites = [.. stations, .. data.Profilers
            .Where(series => series.HasSite)
            .OrderBy(series => series.Station, StringComparer.Ordinal).ThenBy(series => series.Latitude).ThenBy(series => series.Start)
            .GroupBy(series => (series.Station, series.Site))
            .Select(parts => new Site(parts.First(), parts.SelectMany(series => series.Profiles)))];
        bool soundingsSuffice = stations.Count >= 3 && !Spread.Of(DomainShape.Flatten([.. stations.Select(site => site.Point)])).IsLine;
        ArraySites = soundingsSuffice ? stations : Sites;
    }

    /// <summary>The sounding stations, then the profilers.</summary>
    public IReadOnlyList<Site> Sites { get; }

    /// <summary>The sites that set the domain and the times: the sounding stations if they surround an area, else all.</summary>
    public IReadOnlyList<Site> ArraySites { get; }

    public GriddedField? Background { get; }

    public IReadOnlyList<InputFile> Sources { get; }

    private static List<List<Sounding>> ByPlace(IEnumerable<Sounding> launches)
    {
        List<List<Sounding>> sites = [];
        foreach (Sounding sounding in launches)
        {
            if (sites.FindLast(site => Sphere.Distance(site[0].Site, sounding.Site) < SiteRadius) is { } near)
            {
                near.Add(sounding);
            }
            else
            {
                sites.Add([sounding]);
            }
        }

        return sites;
    }
}

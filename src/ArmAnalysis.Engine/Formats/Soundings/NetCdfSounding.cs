using System.Runtime.CompilerServices;
using ArmAnalysis.Observations;
using ArmAnalysis.Physics;

namespace ArmAnalysis.Formats;

/// <summary>Reads one launch from netCDF: ARM's sondewnpn, ASPEN's output, JOANNE level 2, or any one profile with CF standard names.</summary>
internal sealed class NetCdfSounding
{
    private readonly NetCdfFile file;
    private readonly NetCdfVariable pressureVariable;
    private readonly int length;
    private readonly QualityFlag[]?[] flags = new QualityFlag[]?[(int)SoundingVariable.Wind + 1];

    private NetCdfSounding(NetCdfFile file)
    {
        this.file = file;
        NetCdfVariable? pressure = file.Find("pres", "pressure", "p") ?? file.FindByStandardName("air_pressure");
        if (pressure is null || pressure.Rank == 0 || pressure.Count != pressure.Shape[^1])
        {
            throw file.Error("This netCDF file is not one sounding: it has no single profile of pressure (pres). Give files of radiosondes or dropsondes, one launch each.");
        }

        pressureVariable = pressure;
        length = pressure.Shape[^1];
    }

    public static Sounding Read(NetCdfFile file) => new NetCdfSounding(file).Read();

    private static int FirstFinite(double[] values, bool fromEnd)
    {
        for (int i = 0; i < values.Length; i++)
        {
            int at = fromEnd ? values.Length - 1 - i : i;
            if (!double.IsNaN(values[at]))
            {
                return at;
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasGaps(double[] values)
    {
        foreach (double value in values)
        {
            if (double.IsNaN(value))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Narrow(double[] values, bool reverse, double origin = 0)
    {
        float[] column = GC.AllocateUninitializedArray<float>(values.Length);
        for (int i = 0; i < values.Length; i++)
        {
            column[i] = (float)(values[i] - origin);
        }

        if (reverse)
        {
            Array.Reverse(column);
        }

        return column;
    }

    private Sounding Read()
    {
        double[] pressure = Values(pressureVariable, TableColumns.Pressure, SoundingVariable.Pressure);
        double[] height = Values(Find("geopotential_height", "alt", "height", "altitude", "gpsalt"), TableColumns.Height, SoundingVariable.Height);
        double[] temperature = Values(Find("air_temperature", "tdry", "temperature", "temp", "ta"), TableColumns.Temperature, SoundingVariable.Temperature);
        double[] dewpoint = Dewpoint(temperature);
        (double[] u, double[] v) = Winds();
        int first = FirstFinite(pressure, fromEnd: false);
        if (first < 0 || (FirstFinite(temperature, fromEnd: false) < 0 && FirstFinite(u, fromEnd: false) < 0))
        {
            throw file.Error("The sounding has no pressures, or neither temperatures (tdry) nor winds (u_wind, v_wind). Leave the file out.");
        }

        bool topFirst = pressure[first] < 0.98 * pressure[FirstFinite(pressure, fromEnd: true)];
        double[] seconds = file.ReadSeconds();
        (int earliest, int latest) = (FirstFinite(seconds, fromEnd: false), FirstFinite(seconds, fromEnd: true));
        bool backwards = earliest >= 0 && seconds[latest] < seconds[earliest];
        double launch = earliest < 0 ? double.NaN : seconds[backwards ? latest : earliest];

        (double[] latitude, double[] longitude) = Track();
        int start = Math.Max(0, FirstFinite(latitude, backwards));
        var columns = new SoundingColumns
        {
            Pressure = Narrow(pressure, topFirst),
            Height = Narrow(height, topFirst),
            Temperature = Narrow(temperature, topFirst),
            Dewpoint = Narrow(dewpoint, topFirst),
            U = Narrow(u, topFirst),
            V = Narrow(v, topFirst),
            Elapsed = seconds.Length == length ? Narrow(seconds, topFirst, launch) : null,
            Latitude = latitude.Length == length ? Narrow(latitude, topFirst) : null,
            Longitude = latitude.Length == length ? Narrow(longitude, topFirst) : null,
        };
        if (SoundingUnitCheck.Objection(columns) is { } objection)
        {
            throw file.Error(objection);
        }

        foreach (QualityFlag[]? column in flags)
        {
            if (topFirst && column is not null)
            {
                Array.Reverse(column);
            }
        }

        var site = new GeoPoint(Math.Round(latitude[start], 5), Math.Round(longitude[start], 5));
        bool dropped = seconds.Length == length && backwards != topFirst;
        return new(StationName(dropped), NetCdfTime.ToTime(file, launch), site, Elevation(height, topFirst, dropped), columns, file.Provenance(), flags);
    }

    /// <summary>A profile by one of its names or else by its CF standard name.</summary>
    private NetCdfVariable? Find(string standardName, params string[] names) =>
        (file.Find(names) ?? file.FindByStandardName(standardName)) is { } variable && variable.Count == length ? variable : null;

    /// <summary>A profile in SI, all NaN if absent. Values that the file's own checks call bad are flagged.</summary>
    private double[] Values(NetCdfVariable? variable, TableColumn kind, SoundingVariable part)
    {
        if (variable is null)
        {
            double[] missing = new double[length];
            Array.Fill(missing, double.NaN);
            return missing;
        }

        // JOANNE labels its wind direction m/s.
        bool degrees = kind == TableColumns.WindDirection && variable.Unit is (null or "m/s");
        double[] values = degrees ? variable.Read() : variable.ReadSi(kind.Quantity!);
        if (kind.Range!.Objection(values, kind.Quantity!, degrees ? "deg" : variable.Unit!) is { } objection)
        {
            throw variable.Error(objection);
        }

        NoteQuality(variable, values, part);
        return values;
    }

    private void NoteQuality(NetCdfVariable? variable, double[] values, SoundingVariable part)
    {
        ArmAssessment[] assessments = variable?.ReadArmQuality() ?? [];
        for (int i = 0; i < assessments.Length; i++)
        {
            if (assessments[i] == ArmAssessment.Bad && !double.IsNaN(values[i]))
            {
                (flags[(int)part] ??= new QualityFlag[length])[i] = QualityFlag.Source;
            }
        }
    }

    /// <summary>The file's dewpoint and, where that is missing, the one that its relative humidity gives.</summary>
    private double[] Dewpoint(double[] temperature)
    {
        double[] dewpoint = Values(Find("dew_point_temperature", "dp", "dewpoint", "td"), TableColumns.Dewpoint, SoundingVariable.Dewpoint);
        NetCdfVariable? humidityVariable = Find("relative_humidity", "rh", "relative_humidity");
        if (humidityVariable is not null && HasGaps(dewpoint))
        {
            double[] humidity = Values(humidityVariable, TableColumns.RelativeHumidity, SoundingVariable.Dewpoint);
            if (SoundingUnitCheck.IsFractionAsPercent(humidity))
            {
                throw humidityVariable.Error("It never passes 1%, so it may be a fraction. Correct the unit in the file.");
            }

            for (int i = 0; i < length; i++)
            {
                dewpoint[i] = double.IsNaN(dewpoint[i]) ? Moisture.DewpointFromRelativeHumidity(humidity[i], temperature[i]) : dewpoint[i];
            }
        }

        // A sonde measures relative humidity, so a verdict on that holds for the dewpoint too.
        NoteQuality(humidityVariable, dewpoint, SoundingVariable.Dewpoint);
        return dewpoint;
    }

    private (double[] U, double[] V) Winds()
    {
        NetCdfVariable? east = Find("eastward_wind", "u_wind", "u");
        NetCdfVariable? north = Find("northward_wind", "v_wind", "v");
        bool components = east is not null && north is not null;
        double[] u = components ? Values(east, TableColumns.U, SoundingVariable.Wind) : Values(Find("wind_speed", "wspd", "wind_speed"), TableColumns.WindSpeed, SoundingVariable.Wind);
        double[] v = components ? Values(north, TableColumns.V, SoundingVariable.Wind) : Values(Find("wind_from_direction", "deg", "wdir", "wind_direction"), TableColumns.WindDirection, SoundingVariable.Wind);
        Wind.ToPairs(u, v, fromSpeedAndDirection: !components);
        return (u, v);
    }

    /// <summary>The place of each sample, or one place for all; both parts NaN where either is missing or impossible.</summary>
    private (double[] Latitude, double[] Longitude) Track()
    {
        NetCdfVariable north = file.Find("lat", "latitude") ?? file.FindByStandardName("latitude") ?? file.Require("lat");
        NetCdfVariable east = file.Find("lon", "longitude") ?? file.FindByStandardName("longitude") ?? file.Require("lon");
        double[] latitude = north.ReadSi(Quantity.Latitude, "deg");
        double[] longitude = east.ReadSi(Quantity.Longitude, "deg");
        if (latitude.Length != longitude.Length || (latitude.Length != length && latitude.Length != 1))
        {
            throw north.Error("It does not have one value, or one for each level. Check how the file was made.");
        }

        DropImpossible(latitude, longitude);
        return (latitude, longitude);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DropImpossible(double[] latitude, double[] longitude)
    {
        for (int i = 0; i < latitude.Length; i++)
        {
            if (!(Math.Abs(latitude[i]) <= 90 && Math.Abs(longitude[i]) <= 360))
            {
                latitude[i] = longitude[i] = double.NaN;
            }
        }
    }

    /// <summary>A balloon starts on the ground. A dropsonde shows the ground only if it came down to the sea.</summary>
    private double Elevation(double[] height, bool topFirst, bool dropped)
    {
        const double NearSea = 50;
        int lowest = FirstFinite(height, topFirst);
        double bottom = lowest >= 0 ? height[lowest] : file.Find("alt") is { Count: 1 } site ? site.ReadSi(Quantity.Height, "m")[0] : double.NaN;
        return !dropped ? Math.Round(bottom, 2) : bottom < NearSea ? 0 : double.NaN;
    }

    /// <summary>ARM's facility (C1), a dropsonde's serial number, or else the file's name up to its first point.</summary>
    private string StationName(bool dropped)
    {
        NetCdfAttributes attributes = file.Attributes;
        if (attributes.Text("facility_id")?.Split(':', ' ', ',')[0] is { Length: > 0 } facility)
        {
            return facility;
        }

        string stem = (attributes.Text("datastream") ?? attributes.Text("zeb_platform") ?? file.Input.Name).Split('.')[0];
        int letter = stem.AsSpan().LastIndexOfAnyExceptInRange('0', '9');
        return (dropped ? attributes.Text("SondeId") ?? attributes.Text("Sonde Serial ID") ?? attributes.Text("sonde_id") : null)
            ?? attributes.Text("station") ?? attributes.Text("station_id") ?? attributes.Text("station_name")
            ?? (stem.Contains("sonde", StringComparison.Ordinal) && letter < stem.Length - 1 && char.IsAsciiLetterUpper(stem[letter]) ? stem[letter..] : stem);
    }
}

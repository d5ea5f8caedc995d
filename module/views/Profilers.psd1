@{
    'ArmAnalysis.Observations.ProfilerSeries' = @{
        Table = 'Station', 'Start', 'End', 'Latitude|F2', 'Longitude|F2', 'Times=$_.Times.Count|D', 'Winds|D', 'Flagged|D'
    }
    'ArmAnalysis.Observations.ProfilerSample' = @{
        Table = 'Station', 'Time', 'Height|F0|m', 'U|F1|m/s', 'V|F1|m/s', 'Flag'
    }
}

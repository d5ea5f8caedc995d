@{
    'ArmAnalysis.Observations.Sounding'       = @{
        Table = 'Station', 'Time', 'Latitude|F3', 'Longitude|F3', 'Elevation|F0|m', 'Levels|D', 'Flagged|D'
    }
    'ArmAnalysis.Observations.SoundingSample' = @{
        Table = 'Time', 'Pressure|F1', 'Height|F0', 'Temperature|F1', 'Dewpoint|F1', 'U|F1', 'V|F1', 'Flag'
    }
}

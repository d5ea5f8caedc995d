@{
    'ArmAnalysis.Assimilation.MesoscaleAnalysis' = @{
        List = 'Start', 'End', 'Field', 'Status', 'Cycles', 'Fit', 'Verification'
    }
    'ArmAnalysis.Assimilation.AssimilationCycle' = @{
        Table = 'Start', 'Status', 'Iterations|D', 'CostReduction|F1|%', 'GradientReduction|F1|%'
    }
    'ArmAnalysis.Assimilation.WindowFit'         = @{
        Table = 'End', 'Kind', 'Assimilated', 'Count|D', 'Control|F2', 'FirstGuess|F2', 'Analysis|F2'
    }
    'ArmAnalysis.Assimilation.SoundingScore'     = @{
        Table = 'Variable', 'Unit', 'Pressure|F0|hPa', 'Soundings|D', 'Control|F2', 'Analysis|F2', 'Reduction|F0|%'
    }
    'ArmAnalysis.Simulation.AdjointCheck'        = @{
        Table = 'Group', 'Operator', 'RelativeError|0.0e+00', 'TaylorError|0.0e+00', 'Passed'
    }
}

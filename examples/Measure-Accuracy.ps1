<#
.SYNOPSIS
Scores the constrained analysis against the truth of simulated campaigns, and of the twin and the replay where they are at hand.

.DESCRIPTION
Prints the table of docs/uncertainty.md: the RMS omega error (hPa/h, first and last time left out) with the report's error
model and with the default, and how often the truth lies within one and two standard errors. Build the module first.

.PARAMETER Seeds
Each simulated case is the mean over these campaigns.
#>
param(
    [int[]] $Seeds = (11, 12, 13),
    [double] $Days = 10,
    [string] $Data = (Join-Path $PSScriptRoot '../../shared/data')
)

$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'
Import-Module (Join-Path $PSScriptRoot '../out/ArmAnalysis')

function Measure-Case([string] $Soundings, [string] $Folder, [hashtable] $Options = @{}) {
    $array = Import-ArmSounding $Soundings | Test-SoundingQuality | Invoke-CressmanAnalysis
    $surface = Import-SurfaceForcing (Join-Path $Folder 'surface.csv')
    $truth = Import-ScmForcing (Join-Path $Folder 'truth.csv')
    $report = $array | Invoke-ConstrainedAnalysis -Surface $surface -ErrorModel Report
    $default = $array | Invoke-ConstrainedAnalysis -Surface $surface @Options
    $scores = $default | Compare-Analysis $truth -ExcludeEnds | Group-Object Field -AsHashTable -AsString
    @{
        Report    = ($report | Compare-Analysis $truth -Field Omega -ExcludeEnds).Rms
        Default   = $scores.Omega.Rms
        Within1   = 100 * $scores.Omega.WithinOneError
        Within2   = 100 * $scores.Omega.WithinTwoErrors
        Q1Within1 = $scores.Q1 ? 100 * $scores.Q1.WithinOneError : [double]::NaN
        Q2Within1 = $scores.Q2 ? 100 * $scores.Q2.WithinOneError : [double]::NaN
    }
}

function ConvertTo-Row([string] $Case, [hashtable[]] $Scores) {
    $row = [ordered]@{ Case = $Case }
    foreach ($name in 'Report', 'Default', 'Within1', 'Within2', 'Q1Within1', 'Q2Within1') {
        $row[$name] = [Math]::Round(($Scores.$name | Measure-Object -Average).Average, $name -like '*Within*' ? 0 : 2)
    }
    [pscustomobject]$row
}

$cases = [ordered]@{
    'SGP, five stations'               = @{}, @{}
    'the same, rain error stated'      = @{}, @{ RainError = 0.1 }
    'over terrain'                     = @{ Terrain = $true }, @{}
    'triangle'                         = @{ Geometry = 'Triangle' }, @{}
    'ring of eight, 100 km'            = @{ Geometry = 'Ring'; StationCount = 8; Radius = 100 }, @{}
    'half the noise'                   = @{ NoiseScale = 0.5 }, @{}
    'twice the noise'                  = @{ NoiseScale = 2 }, @{}
    '30% of launches missing'          = @{ MissingFraction = 0.3 }, @{}
    'rain 30% off at random, strong'   = @{ RainError = 0.3 }, @{ RainError = 0 }
    'rain 30% off at random, weak'     = @{ RainError = 0.3 }, @{ RainError = 0.3 }
    'rain 30% too low always, strong'  = @{ RainBias = -0.3 }, @{ RainError = 0 }
    'rain 30% too low always, weak'    = @{ RainBias = -0.3 }, @{ RainError = 0.3 }
    'rain 30% too high always, strong' = @{ RainBias = 0.3 }, @{ RainError = 0 }
    'rain 30% too high always, weak'   = @{ RainBias = 0.3 }, @{ RainError = 0.3 }
}

$scratch = [IO.Directory]::CreateTempSubdirectory('accuracy-').FullName
try {
    $rows = @(
        if (Test-Path -LiteralPath $Data) {
            ConvertTo-Row 'twin' (Measure-Case "$Data/twin/sondes" "$Data/twin")
            ConvertTo-Row 'replay' (Measure-Case "$Data/replay/soundings.csv" "$Data/replay")
        }
        foreach ($case in $cases.Keys) {
            $campaign, $options = $cases[$case]
            ConvertTo-Row $case @(foreach ($seed in $Seeds) {
                    $folder = Join-Path $scratch ([guid]::NewGuid())
                    $null = New-SimulatedCampaign $folder -Seed $seed -Days $Days @campaign
                    Measure-Case "$folder/sondes" $folder $options
                })
        }
    )
}
finally { Remove-Item -LiteralPath $scratch -Recurse -Force }
$rows | Format-Table -AutoSize

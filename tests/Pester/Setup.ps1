# Dot-source this in BeforeDiscovery (for -Skip) and in BeforeAll.

$Repository = (Resolve-Path -LiteralPath (Join-Path $PSScriptRoot '../..')).Path
$ModuleFolder = Join-Path $Repository 'out/ArmAnalysis'
$SharedData = Join-Path (Split-Path $Repository) 'shared/data'
$NoSharedData = -not (Test-Path -LiteralPath $SharedData)
Import-Module $ModuleFolder -ErrorAction Stop

function Test-Tool([string] $Name) { [bool](Get-Command $Name -CommandType Application -ErrorAction Ignore) }

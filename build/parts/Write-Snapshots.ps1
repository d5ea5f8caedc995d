# The body of the Snapshot task. The stored files of earlier format versions stay, so that they go on being read.
param([Parameter(Mandatory)] [string] $Module, [Parameter(Mandatory)] [string] $Folder)

$ErrorActionPreference = 'Stop'
Import-Module $Module
$null = New-Item -ItemType Directory -Force $Folder
$describe = Join-Path $PSScriptRoot 'Get-ReleasedSurface.ps1'
foreach ($part in 'cmdlets', 'engine', 'campaign-keys') {
    & $describe $part | Set-Content -LiteralPath (Join-Path $Folder "$part.txt")
}
foreach ($file in & (Join-Path $PSScriptRoot 'Write-SampleFiles.ps1') $Folder) {
    & $describe values $file.FullName | Set-Content -LiteralPath ([IO.Path]::ChangeExtension($file.FullName, 'txt'))
}

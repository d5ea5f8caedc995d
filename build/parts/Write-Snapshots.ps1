# The body of the Snapshot task. A stored file is written once for each format version and never replaced:
# it stands for what users already have.
param([Parameter(Mandatory)] [string] $Module, [Parameter(Mandatory)] [string] $Folder)

$ErrorActionPreference = 'Stop'
Import-Module $Module
$null = New-Item -ItemType Directory -Force $Folder
$describe = Join-Path $PSScriptRoot 'Get-ReleasedSurface.ps1'
foreach ($part in 'cmdlets', 'engine', 'campaign-keys') {
    & $describe $part | Set-Content -LiteralPath (Join-Path $Folder "$part.txt")
}
$scratch = [IO.Directory]::CreateTempSubdirectory('snapshots-').FullName
try {
    foreach ($file in & (Join-Path $PSScriptRoot 'Write-SampleFiles.ps1') $scratch) {
        $stored = Join-Path $Folder $file.Name
        if (Test-Path -LiteralPath $stored) { continue }
        Copy-Item -LiteralPath $file.FullName -Destination $stored
        & $describe values $stored | Set-Content -LiteralPath ([IO.Path]::ChangeExtension($stored, 'txt'))
    }
}
finally { Remove-Item -LiteralPath $scratch -Recurse -Force }

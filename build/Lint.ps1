# Runs the .NET analyzers and the nullable check as errors, and checks the formatting.

Invoke-Dotnet build ArmAnalysis.sln --configuration Release '-p:Lint=true' --no-incremental --verbosity quiet
Invoke-Dotnet format whitespace ArmAnalysis.sln --verify-no-changes --no-restore
Invoke-Dotnet format style ArmAnalysis.sln --verify-no-changes --no-restore

# Feeds every reader thirty times as many damaged files as the tests do, with the managed heap capped at 1 GiB.

Invoke-Dotnet build tests/Unit --configuration Release --verbosity quiet
Invoke-Dotnet test tests/Unit --configuration Release --no-build --filter FullyQualifiedName~FuzzTests `
    --environment ARMANALYSIS_FUZZ_SCALE=30 --environment DOTNET_GCHeapHardLimit=0x40000000

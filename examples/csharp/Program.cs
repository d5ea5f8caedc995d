using ArmAnalysis;
using ArmAnalysis.Budgets;
using ArmAnalysis.Formats;
using ArmAnalysis.Interpolation;
using ArmAnalysis.Quality;

if (args is not [string sondes, string surfaceTable, string output])
{
    Console.Error.WriteLine("Usage: Example <folder of soundings> <surface.csv> <forcing.nc>");
    return 2;
}

var context = new RunContext { OnWarning = Console.Error.WriteLine };
var soundings = SoundingQuality.Check([.. SoundingFiles.Read(Directory.GetFiles(sondes))]);
var array = ArrayAnalysis.Create(new UpperAirData { Soundings = soundings }, context: context);
var analysis = ConstrainedAnalysis.Create(array, SurfaceForcingFiles.Read([surfaceTable]), context: context);
ForcingFiles.Write(analysis.Forcing, output);

foreach (BudgetClosure budget in analysis.Closure)
{
    Console.WriteLine($"{budget.Budget}: {budget.Before:G3} before, {budget.After:G3} after, in {budget.Unit}");
}

return 0;

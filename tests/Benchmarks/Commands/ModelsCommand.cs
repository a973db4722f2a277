using MathNet.Numerics.Statistics;
using TwinkleGa.Benchmarks.Problems;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Studies;

namespace TwinkleGa.Benchmarks.Commands;

/// <summary>Fits everyday models in random units with default settings, from loose ranges and from names alone.</summary>
internal sealed class ModelsCommand : ICommand
{
    public string Name => "models";

    public void Run(Options options)
    {
        foreach (var (part, models) in new[] { ("Tuning", ModelSet.Tuning), ("HeldOut", ModelSet.HeldOut) })
        {
            Markdown.Table($"{part}: runs that fit as well as the true parameters (median evaluations)",
                ["Model", "Loose ranges", "Names alone"],
                models.Where(model => options.Includes($"{part}.{model.Name}"))
                    .Select(model => new[] { model.Name, Cell(model, options, hasRanges: true), Cell(model, options, hasRanges: false) }));
        }
    }

    private static string Cell(ModelSet.Model model, Options options, bool hasRanges)
    {
        var requests = options.Seeds(10).Select(seed => new RunRequest(model.Draw(seed, hasRanges), Variant.Auto, seed, new StopRules()));
        var ends = new SerialStudyRunner().RunAll([.. requests], _ => { }, CancellationToken.None).ToList();
        var solved = ends.Count(end => end.Best?.Value <= end.Request.Problem.KnownOptimum);
        return $"{solved} of {ends.Count} ({ends.Select(end => (double)end.Evaluations).Median():N0})";
    }
}

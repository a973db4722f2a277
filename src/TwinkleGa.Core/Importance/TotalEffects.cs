using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search.Bayesian;

namespace TwinkleGa.Core.Importance;

/// <summary>Jansen's estimator (1999) of total Sobol indices: how far the value moves when one variable alone is drawn anew.</summary>
internal static class TotalEffects
{
    // So many predictions are shared among the variables. An index is then good to a few hundredths of itself.
    private const int Predictions = 40_000;
    private const int FewestPairs = 500;
    private const int MostPairs = 4000;

    /// <summary>For each variable, a number in proportion to its index.</summary>
    /// <param name="tried">The genes of the results.</param>
    public static double[] Of(ValueModel model, FeatureMap map, List<double[]> tried, CancellationToken cancellation)
    {
        var byVariable = Enumerable.Range(0, model.Inputs.Length)
            .GroupBy(input => map.GroupVariables[map.Axes[model.Inputs[input]].Group])
            .ToList();
        var random = new RandomSource(0);
        var space = map.Space;
        var effects = new double[space.Variables.Count];
        var pairs = Math.Clamp(Predictions / byVariable.Count, FewestPairs, MostPairs);
        for (var pair = 0; pair < pairs; pair++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (genes, others) = (Draw(space, tried, random), Draw(space, tried, random));
            var (first, second) = (Inputs(model, map, genes), Inputs(model, map, others));
            var value = model.Predict(first);
            foreach (var inputs in byVariable)
            {
                double[] mixed = [.. first];
                foreach (var input in inputs)
                {
                    mixed[input] = second[input];
                }

                // Through a condition, one variable decides what the model sees of others.
                if (space.Conditions.Length > 0)
                {
                    double[] crossed = [.. genes];
                    space.Slice(others, inputs.Key).CopyTo(space.Slice(crossed.AsSpan(), inputs.Key));
                    mixed = Inputs(model, map, crossed);
                }

                effects[inputs.Key] += Math.Pow(model.Predict(mixed) - value, 2);
            }
        }

        return effects;
    }

    /// <summary>The genes of a uniform point. A variable without a range takes one of the values that were tried.</summary>
    public static double[] Draw(SearchSpace space, List<double[]> tried, RandomSource random)
    {
        var genes = space.Draw(random);
        for (var variable = 0; variable < space.Variables.Count; variable++)
        {
            if (space.Variables[variable].Scale.Unbounded)
            {
                var source = tried[random.NextIndex(tried.Count)];
                Array.Copy(source, space.Offset(variable), genes, space.Offset(variable), space.Variables[variable].Genes.Length);
            }
        }

        return genes;
    }

    public static double[] Inputs(ValueModel model, FeatureMap map, double[] genes)
    {
        var features = map.ToFeatures(genes);
        return Array.ConvertAll(model.Inputs, input => features[input]);
    }
}

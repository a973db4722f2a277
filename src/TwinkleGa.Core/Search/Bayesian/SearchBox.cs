namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>A box of the numbers, in shares of their ranges.</summary>
internal sealed record SearchBox(double[] Lower, double[] Upper)
{
    public static SearchBox Whole(FeatureMap map) => new(new double[map.Numbers.Length], [.. map.Numbers.Select(_ => 1.0)]);

    /// <summary>A discrete number can always reach its neighbouring values.</summary>
    public static SearchBox Around(FeatureMap map, double[] genes, Func<int, double> radius)
    {
        var box = Whole(map);
        for (var number = 0; number < map.Numbers.Length; number++)
        {
            var gene = genes[map.Numbers[number]];
            var share = map.ToShare(number, gene);
            var levels = double.IsFinite(map.GeneOf(number).Levels) ? 1 : 0;
            box.Lower[number] = Math.Clamp(share - radius(number), 0, map.ToShare(number, map.GeneOf(number).Shift(gene, -levels)));
            box.Upper[number] = Math.Clamp(share + radius(number), map.ToShare(number, map.GeneOf(number).Shift(gene, levels)), 1);
        }

        return box;
    }

    public double Width(int number) => Upper[number] - Lower[number];
}

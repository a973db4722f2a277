namespace TwinkleGa.Core.Studies;

/// <summary>Holm (1979): raises p-values so that the chance of any false finding in the family stays within the level.</summary>
internal static class Holm
{
    public static double[] Correct(IReadOnlyList<double> pValues)
    {
        var corrected = new double[pValues.Count];
        var remaining = pValues.Count;
        var floor = 0.0;
        foreach (var index in Enumerable.Range(0, pValues.Count).OrderBy(index => pValues[index]))
        {
            floor = Math.Clamp(remaining * pValues[index], floor, 1);
            corrected[index] = floor;
            remaining--;
        }

        return corrected;
    }
}

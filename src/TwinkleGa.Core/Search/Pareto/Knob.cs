namespace TwinkleGa.Core.Search.Pareto;
internal static class K
{
    public static double Get(string name, double value) => Environment.GetEnvironmentVariable(name) is { } t ? double.Parse(t, System.Globalization.CultureInfo.InvariantCulture) : value;
}

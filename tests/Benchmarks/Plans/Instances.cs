namespace TwinkleGa.Benchmarks.Plans;

/// <summary>The data of the generated plans. The project tests/OrTools compiles this file too, so both solve the same instances.</summary>
internal static class Instances
{
    public static int[] Wholes(this Random random, int count, int least, int most) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Next(least, most + 1))];

    public static int[][] Table(this Random random, int rows, int columns, int least, int most) =>
        [.. Enumerable.Range(0, rows).Select(_ => random.Wholes(columns, least, most))];

    /// <summary>Rounded distances between random points of a square, of which the first is its centre.</summary>
    public static int[][] Distances(this Random random, int count)
    {
        int[][] points = [[500, 500], .. random.Table(count - 1, 2, 0, 1000)];
        return Array.ConvertAll(points, a => Array.ConvertAll(points, b => (int)Math.Round(double.Hypot(a[0] - b[0], a[1] - b[1]))));
    }
}

/// <summary>Place 0 is the depot. A van may wait for a window to open, and there are as many vans as needed.</summary>
internal sealed record Routes(int[][] Distances, int[] Loads, int Capacity, int[] Opens, int Window)
{
    public const int Service = 100;

    public static Routes Tour => new(new Random(1).Distances(400), new int[400], 1, new int[400], int.MaxValue);

    public static Routes Capacities => new(new Random(2).Distances(101), new Random(3).Wholes(101, 1, 30), 150, new int[101], int.MaxValue);

    public static Routes TimeWindows =>
        new(new Random(4).Distances(101), new Random(5).Wholes(101, 1, 30), 200, new Random(6).Wholes(101, 400, 2400), 400);
}

/// <summary>Each job visits every machine once, in an order of its own.</summary>
internal static class JobShop
{
    public const int Size = 15;

    public static int[][] Times { get; } = new Random(7).Table(Size, Size, 1, 99);

    public static int[][] Machines { get; } =
        Array.ConvertAll(new Random(8).Table(Size, Size, 0, 9999), keys => Enumerable.Range(0, Size).OrderBy(step => keys[step]).ToArray());
}

/// <summary>The cheaper an agent does a task, the more of its capacity that takes.</summary>
internal static class Assignment
{
    public const int Tasks = 100;
    public const int Agents = 10;

    public static int[][] Needs { get; } = new Random(9).Table(Tasks, Agents, 1, 100);

    public static int[][] Costs { get; } =
        [.. new Random(10).Table(Tasks, Agents, 101, 121).Zip(Needs, (row, needs) => row.Zip(needs, (top, need) => top - need).ToArray())];

    public static int Capacity(int agent) => (int)(0.8 * Needs.Sum(row => row[agent]) / Agents);
}

internal static class Cover
{
    public const int Sets = 1000;

    public static int[] Costs { get; } = new Random(11).Wholes(Sets, 1, 100);

    /// <summary>For each row, the sets that cover it.</summary>
    public static int[][] Rows { get; } = Array.ConvertAll(new Random(12).Table(200, 20, 0, Sets - 1), sets => sets.Distinct().ToArray());
}

/// <summary>
/// Shift 0 is a day off. Each other shift needs an exact crew, nobody works an earlier shift than the day before, and nobody works
/// too many days in a row. The cost is a price for each duty, and the square of each person's distance from a fair load.
/// </summary>
internal static class Roster
{
    public const int People = 14;
    public const int Days = 28;
    public const int LongestRun = 5;
    public const int FairLoad = 18;

    public static int[] Crews { get; } = [0, 4, 3, 2];

    public static int[][] Prices { get; } = new Random(13).Table(People * Days, Crews.Length, 1, 5);
}

/// <summary>Items with two sizes go into the fewest bins.</summary>
internal static class Packing
{
    public const int Bins = 28;
    public const int Capacity = 100;

    public static int[][] Sizes { get; } = new Random(14).Table(80, 2, 5, 45);
}

/// <summary>Whole pallets go from depots to shops, which get exactly what they ask for.</summary>
internal static class Transport
{
    public const int Depots = 10;
    public const int Shops = 30;
    public const int MostPallets = 60;

    public static int[][] Costs { get; } = new Random(15).Table(Depots, Shops, 10, 99);

    public static int[] Demands { get; } = new Random(16).Wholes(Shops, 10, MostPallets);

    public static int Supply { get; } = (int)(1.03 * Demands.Sum() / Depots);
}

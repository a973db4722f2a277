namespace TwinkleGa.Core.Problems;

internal static class SizeLimits
{
    public const int Variables = 100_000;
    public const int Items = 10_000;
    public const int PopulationGenes = 200_000_000;

    public static void CheckVariables(long count, string subject)
    {
        if (count is < 1 or > Variables)
        {
            var kind = count < 1 ? FaultKind.InvalidArgument : FaultKind.LimitsExceeded;
            throw Fault.Of(kind, "DimensionOutOfRange", $"{subject} is {count}; it must be from 1 to {Variables:N0}.");
        }
    }

    public static void CheckItems(int count, string parameter, string name)
    {
        if (count is < 1 or > Items)
        {
            var kind = count < 1 ? FaultKind.InvalidArgument : FaultKind.LimitsExceeded;
            throw Fault.Of(kind, "ItemCountOutOfRange",
                $"{parameter} of '{name}' has {count:N0} items; it must have from 1 to {Items:N0}.");
        }
    }

    public static void CheckPopulation(int size, int width)
    {
        if ((long)size * width > PopulationGenes)
        {
            throw Fault.Of(FaultKind.LimitsExceeded, "PopulationTooLarge",
                $"-PopulationSize {size} with {width} variables makes {(long)size * width:N0} genes; the limit is {PopulationGenes:N0}.");
        }
    }
}

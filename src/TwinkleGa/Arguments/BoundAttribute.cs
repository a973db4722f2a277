namespace TwinkleGa.Arguments;

/// <summary>Refuses what is no bound with the cure, where PowerShell would only say that it cannot convert it.</summary>
/// <param name="takesList">True where each element of a vector may have a bound of its own.</param>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class BoundAttribute(bool takesList = false) : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        if (LanguagePrimitives.TryConvertTo(inputData, takesList ? typeof(double[]) : typeof(double?), out _))
        {
            return inputData;
        }

        var cure = (Values.AsList(inputData) ?? [Values.Unwrap(inputData)]) switch
        {
            [string text] when text.Contains("..", StringComparison.Ordinal) =>
                "Give the two bounds apart, as in New-GaVariable x 1 10 -Integer.",
            [var first, var second] when Values.AsNumber(first) is not null && Values.AsNumber(second) is not null =>
                $"Give the two bounds without a comma, as in New-GaVariable x {Values.Text(first)} {Values.Text(second)}.",
            var items when Array.TrueForAll(items, item => Values.AsNumber(item) is not null) =>
                "To pick one of these numbers, use New-GaVariable -Choice; for whole numbers, give two bounds and -Integer.",
            _ => "To pick one of several words or objects, use -Choice, as in New-GaVariable Cache -Choice memory, disk.",
        };
        throw new ArgumentTransformationMetadataException($"A bound is a number, and this is {Values.Describe(inputData)}. {cure}");
    }
}

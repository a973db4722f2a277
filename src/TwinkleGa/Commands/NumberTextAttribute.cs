using TwinkleGa.Arguments;
using TwinkleGa.Data;

namespace TwinkleGa.Commands;

/// <summary>Reads a number or a list of them as <see cref="BoundReader"/> does, before PowerShell can misread their text.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NumberTextAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        if (Values.Unwrap(inputData) is not { } value)
        {
            return null;
        }

        try
        {
            var list = Values.AsList(value);
            var numbers = BoundReader.ToNumbers("It", list ?? [value], [], warn: _ => { });
            return numbers.Contains(null)
                ? throw new ArgumentTransformationMetadataException($"It takes numbers, and {Values.Describe(value)} has an empty one.")
                : list is null ? numbers[0] : Array.ConvertAll(numbers, number => number!.Value);
        }
        catch (FaultException fault)
        {
            throw new ArgumentTransformationMetadataException(fault.Message, fault);
        }
    }
}

using System.Collections;
using System.Collections.Specialized;
using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa.Arguments;

/// <summary>Turns the ways to declare variables into variables.</summary>
internal static class VariableReader
{
    public static List<Variable> Read(object[] declarations, Action<string> warn) =>
    [
        .. declarations.SelectMany(declaration => Values.Unwrap(declaration) switch
        {
            Variable variable => [variable],
            IDictionary dictionary => FromDictionary(dictionary, warn),
            string name => [FromName(name)],
            var other => throw Fault.Argument("InvalidVariable",
                $"-Variable was given {Values.Describe(other)}; " +
                $"give names, a dictionary such as @{{ r = 1, 10 }}, or the output of New-GaVariable."),
        }),
    ];

    /// <summary>The one real vector $x.</summary>
    public static Variable Vector(int? dimension, double[]? lower, double[]? upper)
    {
        if (lower is null || upper is null)
        {
            throw Fault.Argument("MissingBounds",
                $"The search needs a range for each variable. " +
                $"Give -Variable @{{ name = lower, upper }}, or both -LowerBound and -UpperBound for a vector $x.");
        }

        var length = dimension ?? Math.Max(lower.Length, upper.Length);
        SizeLimits.CheckVariables(length, "-Dimension");
        if (Array.Exists([lower, upper], bound => bound.Length != 1 && bound.Length != length))
        {
            throw Fault.Argument("BoundsLengthMismatch",
                $"-LowerBound has {lower.Length} numbers and -UpperBound has {upper.Length}, for a dimension of {length}; " +
                $"each must have 1 or {length}.");
        }

        return new Variable("x", lower, upper, dimension: length);
    }

    /// <summary>Only a plain name, since text such as "r = 1, 10" or "5" is a range that was written wrongly.</summary>
    private static Variable FromName(string name) =>
        name.Length > 0 && !char.IsDigit(name[0]) && name.All(letter => char.IsLetterOrDigit(letter) || letter == '_')
            ? new Declaration().ToVariable(ReservedNames.Check(name, "A variable"))
            : throw Fault.Argument("InvalidVariable",
                $"-Variable was given the text '{name}'; a name alone has only letters, digits and _, and starts with no digit. " +
                $"Give a range in a dictionary such as @{{ r = 1, 10 }}, or use New-GaVariable.");

    private static IEnumerable<Variable> FromDictionary(IDictionary dictionary, Action<string> warn)
    {
        // A hashtable's own order differs from process to process, and the order decides what a seed gives.
        var entries = Values.Fields(dictionary);
        return (dictionary is IOrderedDictionary ? entries : entries.OrderBy(entry => entry.Key, StringComparer.OrdinalIgnoreCase))
            .Select(entry => FromEntry(ReservedNames.Check(entry.Key, "A variable"), entry.Value, warn));
    }

    private static Variable FromEntry(string name, object? value, Action<string> warn)
    {
        if (Values.Unwrap(value) is Variable variable)
        {
            return variable.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
                ? variable
                : throw Fault.Argument("InvalidVariable",
                    $"The key '{name}' of -Variable holds a variable named '{variable.Name}'; give both the same name.");
        }

        var items = Values.AsList(value);
        if (items is [var first, var second] && Values.AsNumber(first) is { } lower && Values.AsNumber(second) is { } upper)
        {
            return new Variable(name, lower, upper);
        }

        // Bounds that were read from a CSV file are text.
        if (items is [string low, string high] && Values.ParseInvariant(low) < Values.ParseInvariant(high))
        {
            warn($"Variable '{name}' was given the texts '{low}' and '{high}', so it is a choice between these two. " +
                "For a range, make them numbers with [double]; for this choice without the warning, use New-GaVariable -Choice.");
        }

        return items is not null && Array.TrueForAll(items, item => item is string or bool)
            ? new Variable(name, items)
            : throw Fault.Argument("InvalidVariable",
                $"Variable '{name}' was given {Values.Describe(value)}. " +
                $"In a dictionary, give two numbers for a range, or a list of strings or booleans for a choice. " +
                $"For integers, steps or a choice of numbers, use New-GaVariable.");
    }
}

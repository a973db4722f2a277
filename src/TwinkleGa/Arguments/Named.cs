using TwinkleGa.Core.Problems.BuiltIn;

namespace TwinkleGa.Arguments;

/// <summary>Wherever a problem or a variant is wanted, its name will do.</summary>
internal static class Named
{
    public static ProblemDefinition Problem(object? argument) => Values.Unwrap(argument) switch
    {
        Problem problem => problem.Definition,
        string name => BuiltInProblems.Get(name),
        ScriptBlock => throw Fault.Argument("InvalidProblem",
            $"-Problem was given a script block. " +
            $"Make a problem of it first: New-GaProblem {{ ... }} -Variable @{{ name = lower, upper }}."),
        var other => throw Fault.Argument("InvalidProblem",
            $"-Problem was given {Values.Describe(other)}; " +
            $"give the output of New-GaProblem or Get-GaProblem, or a built-in problem's name."),
    };

    public static Variant Variant(object? argument) => Values.Unwrap(argument) switch
    {
        Variant variant => variant,
        string name => TwinkleGa.Variant.Named(name),
        var other => throw Fault.Argument("InvalidVariant",
            $"-Variant was given {Values.Describe(other)}; " +
            $"give one of {string.Join(", ", TwinkleGa.Variant.All)}, or the output of New-GaVariant."),
    };
}

using System.Management.Automation.Language;
using TwinkleGa.Arguments;
using TwinkleGa.Objectives;
using TwinkleGa.Scripts;

namespace TwinkleGa.Data;

/// <summary>Finds the columns that a model reads, so that the others may hold anything.</summary>
internal static class ModelColumns
{
    public static string[] Find(ScriptBlock model, SearchSpace space, IReadOnlyList<string> header)
    {
        var columns = new HashSet<string>(header, StringComparer.OrdinalIgnoreCase);
        if (space.Variables.FirstOrDefault(variable => columns.Contains(variable.Name)) is { } both)
        {
            throw Fault.Argument("NameIsColumnAndVariable", $"'{both.Name}' is both a variable and a column of -Data, and letter case does not count. Give the variable another name.");
        }

        var script = ScriptCapture.Capture(model, ModelScript.Role, [.. space.Variables.Select(variable => variable.Name), .. header]);
        var bodies = script.Variables.Values.Select(Values.Unwrap).OfType<ScriptBlock>().Concat(script.Functions.Values).Append(model).Select(Syntax.BodyOf);
        var read = bodies.SelectMany(body => new NameUsage(body).OuterReads).Concat(Syntax.ParametersOf(script.Ast).Select(parameter => parameter.Name));
        return [.. header.Intersect(read.Select(variable => variable.Name()), columns.Comparer)];
    }
}

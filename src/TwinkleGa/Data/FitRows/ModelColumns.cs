using System.Management.Automation.Language;
using TwinkleGa.Arguments;
using TwinkleGa.Data.Tables;
using TwinkleGa.Scripts;

namespace TwinkleGa.Data.FitRows;

/// <summary>Matches the names in a fit to a table's columns. The columns that it does not name may hold anything.</summary>
/// <param name="role">What messages call the model.</param>
internal sealed class ModelColumns(ScriptBlock model, string role, string response, SearchSpace space)
{
    public SearchSpace Space => space;

    /// <summary>The names that may be columns, as far as the model's own text shows.</summary>
    public IEnumerable<string> Names => ReadBy(model).Except(VariableNames, StringComparer.OrdinalIgnoreCase).Append(response);

    private IEnumerable<string> VariableNames => space.Variables.Select(variable => variable.Name);

    public int FindResponse(Table table) => ColumnNames.Require(table, response, "-Response is");

    /// <summary>The columns that the model or a function of its caller reads, in the table's order, each as the model spells it.</summary>
    public (string Name, int Index, bool IsText)[] FindInputs(Table table)
    {
        if (VariableNames.Intersect(table.Header, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } both)
        {
            throw Fault.Argument("NameIsColumnAndVariable",
                $"'{both}' is both a variable and a column of {table.Name}; letter case does not count. " +
                $"Give the variable another name.");
        }

        var script = Capture(table);
        List<(string Name, int Index, bool IsText)> found = [];
        foreach (var name in NamesRead(script))
        {
            if (ColumnNames.IndexOf(table, name) is { } index)
            {
                found.Add((name, index, new TextUses(script, space).IsText(name, table, index)));
            }
        }

        var inputs = found.OrderBy(input => input.Index).ToArray();
        Array.ForEach(inputs, input => RequireReadable(table, input.Name));
        return inputs;
    }

    private static void RequireReadable(Table table, string name)
    {
        if (name.Contains(':') || ReservedNames.IsAutomaticVariable(name))
        {
            var meaning = name.Contains(':') ? "what stands before the colon as a drive" : "it as one of its automatic variables";
            throw Fault.Argument("ReservedName",
                $"The model reads {Syntax.AsVariable(name)}, a column of {table.Name}, but PowerShell takes {meaning}. " +
                $"Rename the column, in the file or with Select-Object *, @{{ Name = 'NewName'; Expression = '{name}' }}.");
        }
    }

    private static IEnumerable<string> ReadBy(ScriptBlock block) =>
        OuterReads(Syntax.BodyOf(block)).Concat(Syntax.ParametersOf(Syntax.BodyOf(block)).Select(parameter => parameter.Name.Name()));

    // ${Time (h:m)} parses as an item of a drive, which PowerShell would read as $null.
    private static IEnumerable<string> OuterReads(ScriptBlockAst body)
    {
        var driveItems = body.All<VariableExpressionAst>().Where(read => read.VariablePath.IsDriveQualified);
        return new NameUsage(body).OuterReads.Concat(driveItems).Select(read => read.VariablePath.UserPath);
    }

    /// <summary>What the model and the blocks and functions that it calls read, apart from the variables.</summary>
    private IEnumerable<string> NamesRead(CapturedScript script)
    {
        var called = script.Variables.Values.Select(Values.Unwrap).OfType<ScriptBlock>().Concat(script.Functions.Values);
        var readByCalled = called.SelectMany(block => OuterReads(Syntax.BodyOf(block)));
        return ReadBy(model).Concat(readByCalled).Except(VariableNames, StringComparer.OrdinalIgnoreCase);
    }

    private CapturedScript Capture(Table table)
    {
        try
        {
            var columnsAsSpelled = ReadBy(model).Where(name => ColumnNames.IndexOf(table, name) is not null);
            return ScriptCapture.Capture(model, role, [.. VariableNames, .. table.Header, .. columnsAsSpelled]);
        }
        catch (FaultException fault) when (fault.Id == "UnknownName")
        {
            throw Fault.Of(fault.Kind, fault.Id, $"{fault.Message} {ColumnNames.List(table, Syntax.AsVariable)}");
        }
    }
}

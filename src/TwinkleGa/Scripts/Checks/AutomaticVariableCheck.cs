using System.Collections;
using System.Management.Automation.Language;
using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts.Checks;

/// <summary>Finds $_, $args and their kin where the author means those of the code around the block, which it does not see.</summary>
internal sealed class AutomaticVariableCheck(ValueInference values)
{
    public IEnumerable<Finding> Findings() =>
        from read in values.Calls.Nodes.OfType<VariableExpressionAst>()
        where IsEmpty(read)
        let name = $"${read.Name()}"
        let place = read.Parent is MemberExpressionAst or IndexExpressionAst ? read.Parent : read
        select new Finding(place, $"A block does not see the {name} of the code around it; PowerShell would take it as 0. "
            + $"The problem's variables and a fit's columns come by name, as in {Syntax.AsVariable(values.Script.Inputs[0])}. "
            + $"For a value from outside, copy it first, as in $outer = {name}, and read $outer in the block.");

    /// <summary>Refuses $_.x where $x is meant. A block's own $_ is empty or the objective's output, which holds no variable.</summary>
    public void RefuseVariableAsField(object?[] ownItem)
    {
        var items = values.Script.Ast.All<VariableExpressionAst>().Where(Syntax.IsCurrentItem).ToList();
        var isSet = items.Exists(item => Syntax.IsWritten(item) || item.Parent is ForEachStatementAst or ParameterAst);
        foreach (var item in items.Where(item => !isSet && ownItem.Length > 0 && values.Of(item) == ownItem))
        {
            if (Syntax.KeyOf(item.Parent) is { } name && values.Script.Inputs.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                var advice = $"The problem's variables come by name, not in $_. Write {Syntax.AsVariable(name)}.";
                throw Fault.Argument("UnknownName", $"{new Finding(item.Parent, advice).ToWarning(values.Script.Role)}");
            }
        }
    }

    private bool IsEmpty(VariableExpressionAst read)
    {
        if (read.Ancestors().Any(parent => parent is UsingExpressionAst))
        {
            return false;
        }

        if (Syntax.IsCurrentItem(read))
        {
            return values.Of(read) is [Placeholder.NoItem] && !IsSetByBlock(read);
        }

        return read.Name().ToUpperInvariant() switch
        {
            "ARGS" or "INPUT" => IsOfBlock(read) && !IsSetByBlock(read),
            "MYINVOCATION" => IsOfBlock(read) && read.Parent is MemberExpressionAst,
            "PSBOUNDPARAMETERS" => IsOfBlock(read) && !read.Splatted && MeansEnclosingParameters(read),
            "PSCMDLET" or "THIS" => IsOfBlock(read) && !IsSetByBlock(read) && Enclosing(read) is null,
            _ => false,
        };
    }

    private object? Enclosing(VariableExpressionAst read) =>
        Values.Unwrap(BlockScope.Of(values.Script.Block).PSVariable.GetValue(read.Name()));

    private bool IsSetByBlock(VariableExpressionAst read) =>
        values.Calls.Nodes.Any(node => Syntax.IsVariable(node, read.Name()) && Syntax.IsWritten(node));

    /// <summary>False within a function, or a nested block that can be given arguments of its own.</summary>
    private bool IsOfBlock(VariableExpressionAst read) => values.Calls.BodyOf(read) == values.Script.Ast
        && values.Calls.Around(read).OfType<ScriptBlockExpressionAst>()
            .All(block => !Syntax.IsVariable(read, "input") && IsOfPipeline(block));

    private bool IsOfPipeline(ScriptBlockExpressionAst block) => block.Parent switch
    {
        CommandAst command => values.Calls.BuiltIn(command) is not null,
        InvokeMemberExpressionAst { Arguments.Count: 1 } call => call.IsMethod("Where", "ForEach"),
        _ => false,
    };

    /// <summary>The block's own $PSBoundParameters holds the problem's variables and a fit's columns, and nothing else.</summary>
    private bool MeansEnclosingParameters(VariableExpressionAst read)
    {
        var key = read.Parent is InvokeMemberExpressionAst call
            ? (call.Arguments?.FirstOrDefault() as StringConstantExpressionAst)?.Value
            : Syntax.KeyOf(read.Parent);
        if (key is null || key.ToUpperInvariant() is "KEYS" or "VALUES" or "COUNT")
        {
            var isLookup = read.Parent is IndexExpressionAst { Index: ExpandableStringExpressionAst };
            return !isLookup && Enclosing(read) is IDictionary { Count: > 0 };
        }

        return !values.Script.Inputs.Contains(key, StringComparer.OrdinalIgnoreCase);
    }
}

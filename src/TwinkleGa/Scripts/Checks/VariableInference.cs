using System.Management.Automation.Language;
using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts.Checks;

/// <summary>Finds the samples of a variable from all that may set it, in whatever order.</summary>
/// <param name="outside">The samples of the inputs and the captured variables, and of $_ under the name _.</param>
internal sealed class VariableInference(CallGraph calls, IReadOnlyDictionary<string, object?[]> outside, Func<Ast, object?[]> samplesOf)
{
    private readonly ILookup<string, VariableExpressionAst> _uses =
        calls.Nodes.OfType<VariableExpressionAst>().ToLookup(variable => variable.Name(), StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<(ScriptBlockAst Body, string Name), object?[]> _known = [];

    public object?[] Of(VariableExpressionAst read)
    {
        var name = read.Name();
        if (read.IsUsing())
        {
            return outside.GetValueOrDefault(CapturedScript.UsingKey(name), Samples.Unknown);
        }

        if (Syntax.IsCurrentItem(read))
        {
            return CurrentItem(read, []);
        }

        if (!read.VariablePath.IsUnqualified)
        {
            var isEnvironment = "env".Equals(read.VariablePath.DriveName, StringComparison.OrdinalIgnoreCase);
            return isEnvironment && Environment.GetEnvironmentVariable(name) is { } text ? [text] : Samples.Unknown;
        }

        // Loops often reuse one name for the rows of different lists.
        var loop = calls.Around(read).OfType<ForEachStatementAst>()
            .FirstOrDefault(around => around.Body.Encloses(read) && _uses[name].Contains(around.Variable));
        return loop is not null && !_uses[name].Any(use => loop.Body.Encloses(use) && (SetterOf(use) is not null || IsFilled(use)))
            ? Samples.Elements(samplesOf(loop.Condition))
            : InBody(calls.BodyOf(read), name);
    }

    /// <summary>The assignment, loop or parameter that sets a variable at this place; null where it is read.</summary>
    private static Ast? SetterOf(VariableExpressionAst use)
    {
        var holder = use.Ancestors().First(parent => parent is not (AttributedExpressionAst or ArrayLiteralAst or ParenExpressionAst));
        return holder switch
        {
            AssignmentStatementAst assignment when assignment.Left.Encloses(use) => assignment,
            ForEachStatementAst loop when loop.Variable == use => loop,
            ParameterAst parameter when parameter.Name == use => parameter,
            _ => use.Parent is ConvertExpressionAst cast && cast.StaticType == typeof(PSReference) ? cast : null,
        };
    }

    /// <summary>True where the block changes what a variable holds under a name or index that is computed.</summary>
    private static bool IsFilled(VariableExpressionAst use)
    {
        var path = use.Ancestors().TakeWhile(parent => parent is MemberExpressionAst or IndexExpressionAst
            && parent.Extent.StartOffset == use.Extent.StartOffset);
        return path.Any(step => step switch
        {
            InvokeMemberExpressionAst call => IsMutator(call.Member.Extent.Text),
            _ => Syntax.IsWritten(step) && Syntax.KeyOf(step) is null,
        });

        static bool IsMutator(string method) =>
            Array.Exists(["Add", "TryAdd", "Insert", "Set"], verb => method.StartsWith(verb, StringComparison.OrdinalIgnoreCase));
    }

    private object?[] InBody(ScriptBlockAst body, string name)
    {
        var key = (body, name.ToUpperInvariant());
        if (_known.TryAdd(key, Samples.Unknown) && !_uses[name].Any(IsFilled))
        {
            _known[key] = Infer(body, name);
        }

        return _known[key];
    }

    private object?[] Infer(ScriptBlockAst body, string name)
    {
        var parameter = Syntax.FindParameter(body, name);
        var writes = _uses[name].Where(use => SetterOf(use) is { } setter && setter != parameter && calls.BodyOf(use) == body).ToList();
        var updates = writes.Select(SetterOf).OfType<AssignmentStatementAst>().Where(set => set.Operator != TokenKind.Equals).ToList();
        var starts = writes.Where(use => SetterOf(use) is not AssignmentStatementAst { Operator: not TokenKind.Equals }).ToList();
        var samples = Samples.Union(starts.Select(Assigned).Append(Initial(body, name, parameter, isAssigned: starts.Count > 0)));
        if (updates.Count > 0)
        {
            samples = Updated(samples, updates);
        }

        var type = starts.Select(use => (use.Parent as ConvertExpressionAst)?.StaticType).Append(parameter?.StaticType)
            .FirstOrDefault(declared => declared is not null && declared != typeof(object));
        return type is null ? samples : ValueInference.Converted(samples, type);
    }

    private object?[] Initial(ScriptBlockAst body, string name, ParameterAst? parameter, bool isAssigned)
    {
        var callers = calls.CallsOf(body).ToList();
        if (callers.Count == 0 && body != calls.Root)
        {
            return parameter is null && isAssigned ? [] : Samples.Unknown;
        }

        if (body == calls.Root)
        {
            var unset = parameter is null && _uses[name].Any(use => SetterOf(use) is not null && calls.BodyOf(use) == body);
            return outside.GetValueOrDefault(name, unset ? [] : Samples.Unknown);
        }

        if (parameter is null)
        {
            return isAssigned ? [] : Samples.Union(callers.Select(call => InBody(calls.BodyOf(call), name)));
        }

        var arguments = callers.Select(call => CallGraph.ArgumentOf(call, Syntax.ParametersOf(body), parameter));
        return Samples.Union(arguments.Select(argument => argument is null ? Samples.Unknown : samplesOf(argument)));
    }

    private object?[] Assigned(VariableExpressionAst use) => SetterOf(use) switch
    {
        AssignmentStatementAst { Left: not ArrayLiteralAst } assignment => samplesOf(assignment.Right),
        AssignmentStatementAst several when Samples.HasReal(Samples.Elements(samplesOf(several.Right))) => Samples.MaybeReal,
        ForEachStatementAst loop => Samples.Elements(samplesOf(loop.Condition)),
        _ => Samples.Unknown,
    };

    /// <summary>After += and its kin, a list has more elements, text is still text, and nothing has become the first operand.</summary>
    private object?[] Updated(object?[] samples, List<AssignmentStatementAst> updates)
    {
        var operands = Samples.Union(updates.Select(update => samplesOf(update.Right)));
        if (Samples.AreNumbers(samples))
        {
            return Samples.HasReal(operands) ? Samples.Real : samples;
        }

        if (updates.Exists(update => update.Operator is not (TokenKind.PlusEquals or TokenKind.MultiplyEquals)))
        {
            return Samples.Unknown;
        }

        if (samples.Length > 0 && samples.All(sample => sample is ListSample { MayBeSingle: false }))
        {
            return Samples.List([.. Samples.Elements(samples), .. Samples.Elements(operands)]);
        }

        var first = samples.Length == 0 ? operands : samples;
        return first.All(sample => Values.Unwrap(sample) is string or Placeholder) ? first : Samples.Unknown;
    }

    private object?[] CurrentItem(Ast read, HashSet<ScriptBlockAst> visited)
    {
        foreach (var around in calls.Around(read))
        {
            switch (around)
            {
                case SwitchStatementAst choice when !choice.Condition.Encloses(read):
                case CatchClauseAst or TrapStatementAst or NamedBlockAst { BlockKind: TokenKind.Process }:
                    return Samples.Unknown;
                case ScriptBlockExpressionAst block when !InheritsItem(block):
                    return ItemOf(block);
            }
        }

        var body = calls.BodyOf(read);
        if (body == calls.Root)
        {
            return outside.GetValueOrDefault("_", Samples.Unknown);
        }

        return visited.Add(body) && calls.CallsOf(body).Any()
            ? Samples.Union(calls.CallsOf(body).Select(call => CurrentItem(call, visited)))
            : Samples.Unknown;
    }

    private bool InheritsItem(ScriptBlockExpressionAst block) =>
        block.Parent is CommandAst command && PipelineSyntax.Upstream(command) is null
        && (command.CommandElements[0] == block || (calls.BuiltIn(command) == "Measure-Command" && command.CommandElements.Count == 2));

    private object?[] ItemOf(ScriptBlockExpressionAst block) => block.Parent switch
    {
        CommandAst command when calls.BuiltIn(command) is not null && PipelineSyntax.Upstream(command) is { } source =>
            Samples.Elements(samplesOf(source)),
        InvokeMemberExpressionAst call when call.IsMethod("Where", "ForEach") => Samples.Elements(samplesOf(call.Expression)),
        _ => Samples.Unknown,
    };
}

using System.Linq.Expressions;
using System.Management.Automation.Language;
using TwinkleGa.Scripts.Compiler.Operations;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>Calls of the user's functions. Each is written out in place, so that it has the shapes of its own arguments.</summary>
internal static class FunctionCalls
{
    /// <summary>Deeper calls go to PowerShell, which watches the stack.</summary>
    private const int DeepestRecursion = 200;

    public static Operand Value(Site site, CommandAst call) => Call(site, call, (scope, inner) =>
    {
        var output = new GatheredOutput(site.Compilation, (scope.Key, scope.Body), site.Depth);
        return output.Gather(Statements.Body(inner with { Output = output }, scope.Body));
    });

    /// <summary>A call as a statement, whose outputs are its caller's.</summary>
    public static Expression Run(Site site, CommandAst call)
    {
        if (!CallsItself(site, Find(site, call).Body))
        {
            return Call(site, call, (scope, inner) => Operand.Constant(true).After(Statements.Body(inner, scope.Body))).Code;
        }

        // Its outputs come all at once, and the next command would expect them one by one.
        return site.Output is PipeOutput
            ? throw new NotCompiledException("a function that calls itself, within a pipeline", call)
            : site.Output.Write(site, Value(site, call));
    }

    private static Operand Call(Site site, CommandAst call, Func<FunctionScope, Site, Operand> translate)
    {
        var (body, seesCaller) = Find(site, call);
        site.Compilation.Assumptions.NoDefaultParameters();
        return Parameters.Bind(site, call, body, arguments =>
        {
            if (site.Scope is FunctionScope caller && caller.IsWithin(body))
            {
                return caller.Body == body && caller.Recurse is { } recurse
                    ? recurse(arguments)
                    : throw new NotCompiledException("functions that call each other");
            }

            var scope = new FunctionScope(site, call, body, seesCaller && site.Scope is not FunctionScope { SeesCaller: false });
            return CallsItself(site, body) ? Recursive(scope, arguments, Inline) : Inline(arguments);

            Operand Inline(Operand[] values)
            {
                scope.Bind(values);
                var result = translate(scope, site.Branch() with { Scope = scope, Jumps = null, Item = null });
                return result with { Code = scope.Enclose(result.Code) };
            }
        });
    }

    /// <summary>A function that calls itself becomes a delegate, whose last parameter counts the depth.</summary>
    private static Operand Recursive(FunctionScope scope, Operand[] arguments, Func<Operand[], Operand> inline)
    {
        var cells = arguments.Select((_, index) => scope.Compilation.Cell((scope.Key, index))).ToArray();
        var result = scope.Compilation.Cell((scope.Key, nameof(Recursive)));
        var self = Expression.Variable(typeof(Delegate));
        var depth = Expression.Parameter(typeof(int));
        var widened = Widen(arguments);
        ParameterExpression[] parameters = [.. cells.Select(cell => cell.Variable!), depth];
        scope.Recurse = values => Invoke(Widen(values), Expression.Increment(depth));

        var isShallow = Emit.Require(Expression.LessThan(depth, Expression.Constant(DeepestRecursion)));
        var body = inline(Array.ConvertAll(cells, cell => cell.Value)).After(Emit.Poll(), isShallow);
        var function = Expression.Lambda(body.Widen(result.Fit(body.Shape)), parameters);
        var first = Invoke(widened, Expression.Constant(0));
        return first with { Code = Expression.Block([self], Expression.Assign(self, function), first.Code) };

        Expression[] Widen(Operand[] values) => [.. values.Zip(cells, (value, cell) => value.Widen(cell.Fit(value.Shape)))];

        Operand Invoke(Expression[] values, Expression level)
        {
            var type = Expression.GetDelegateType([.. values.Select(value => value.Type), typeof(int), result.Value.Shape.Type]);
            return result.Value with { Code = Expression.Invoke(Expression.Convert(self, type), [.. values, level]) };
        }
    }

    private static bool CallsItself(Site site, ScriptBlockAst body) => body.All<CommandAst>().Any(call => Lookup(site, call)?.Body == body);

    private static (ScriptBlockAst Body, bool SeesCaller) Find(Site site, CommandAst call) =>
        Lookup(site, call) is { } function && call.InvocationOperator != TokenKind.Dot && call.Redirections.Count == 0
            ? function
            : throw new NotCompiledException("a command that is not a plain call of one of your functions", call);

    private static (ScriptBlockAst Body, bool SeesCaller)? Lookup(Site site, CommandAst call)
    {
        var script = site.Compilation.Script;
        return call.GetCommandName() switch
        {
            { } name when site.Scope.Root.Functions.TryGetValue(name, out var defined) => (defined, true),
            { } name when script.Functions.TryGetValue(name, out var captured) =>
                (Syntax.BodyOf(captured), captured.Module == script.Block.Module),
            _ => null,
        };
    }
}

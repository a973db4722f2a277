using System.Linq.Expressions;
using TwinkleGa.Scripts.Compiler.Operations;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>One variable of one scope.</summary>
internal sealed class Local(string name, Cell cell)
{
    private bool _isParameter;
    private Type? _type;

    public Cell Cell => cell;

    /// <summary>Asked only where the variable may be unset; elsewhere the JIT drops it.</summary>
    public ParameterExpression IsSet { get; } = Expression.Variable(typeof(bool));

    /// <summary>How many have been translated so far.</summary>
    public int Assignments { get; private set; }

    public bool IsTyped => _type is not null;

    /// <summary>Binds the caller's variable of this name, which matters only if a read may come before every assignment.</summary>
    public Action? Inherit { get; set; }

    /// <summary>Sets the variable on entry to its scope.</summary>
    public Expression Bind(Operand value, Type? type)
    {
        _isParameter = true;
        Assignments++;
        _type = type;
        return cell.Store(value.Constrain(type));
    }

    /// <param name="mayBeSetLater">Whether an assignment further down can run first, in an earlier round of a loop.</param>
    public Operand Read(Site site, bool mayBeSetLater)
    {
        if (!IsCertain(site) && !IsTyped)
        {
            Inherit?.Invoke();
        }

        if (IsCertain(site))
        {
            return cell.Value;
        }

        return Assignments > 0 || mayBeSetLater
            ? cell.Value.After(Emit.Require(IsSet))
            : throw new NotCompiledException($"${name}, which is read before it is set");
    }

    /// <param name="type">The type in `[type]$name = ...`, which from then on converts all that is assigned.</param>
    public Expression Assign(Site site, Operand value, Type? type = null)
    {
        if (type is null ? IsTyped && !IsCertain(site) : Assignments > 0 && type != _type)
        {
            throw new NotCompiledException($"${name}, whose declared type is not the same at every assignment");
        }

        Assignments++;
        _type = type ?? _type;
        site.Certain.Add(this);
        return Emit.Steps(cell.Store(value.Constrain(_type)), Expression.Assign(IsSet, Expression.Constant(true)));
    }

    private bool IsCertain(Site site) => _isParameter || site.Certain.Contains(this);
}

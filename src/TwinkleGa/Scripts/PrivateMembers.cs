using System.Diagnostics;
using System.Linq.Expressions;
using System.Management.Automation.Runspaces;
using System.Reflection;

namespace TwinkleGa.Scripts;

/// <summary>
/// Every member of PowerShell and .NET that we reach by name because no public API does its job. A group is looked up whole,
/// once, when it is first needed. If a member is missing, each use of that group throws the same fault, and the others still work.
/// </summary>
internal static class PrivateMembers
{
    public static BlockMembers Blocks => field ??= new(new Finder("run a script block in its author's scope"));

    public static PipelineMembers Pipelines => field ??= Whole(new PipelineMembers(new("stop a script block and its programs")));

    public static ErrorMembers Errors => field ??= Whole(new ErrorMembers(new("quote what a failing program said")));

    public static ClassMembers Classes => field ??= new(new Finder("tell whether a class is safe on other threads"));

    public static DelegateMembers Delegates => field ??= new(new Finder("tell whether a delegate is a script block"));

    public static SshMembers Ssh => field ??= new(new Finder("survive the loss of an SSH session"));

    public static ScopeMembers Scopes => field ??= Whole(new ScopeMembers(new("carry strict mode to other threads")));

    public static NoteMembers Notes => field ??= Whole(new NoteMembers(new("read an object's properties in compiled code")));

    /// <summary>For a group whose members are found through each other, and so only when they are read.</summary>
    private static T Whole<T>(T group)
    {
        // Through a delegate, since a fault that passes a call by reflection later hangs Wine 8.
        Array.ForEach(typeof(T).GetProperties(), member => member.GetMethod!.CreateDelegate<Func<T, object>>()(group));
        return group;
    }

    internal sealed class BlockMembers(Finder find)
    {
        public PropertyInfo SessionState { get; } = find.Property<SessionState>(typeof(ScriptBlock), "SessionState");

        public MethodInfo Clone { get; } = find.Method(typeof(ScriptBlock), "Clone");
    }

    internal sealed class PipelineMembers(Finder find)
    {
        public MethodInfo Current => field ??= find.Method(typeof(Runspace), "GetCurrentlyRunningPipeline");

        public MethodInfo StopAsync => field ??= find.Method(Current.ReturnType, "StopAsync");

        public PropertyInfo StateInfo => field ??= find.Property<object>(Current.ReturnType, "PipelineStateInfo");

        public PropertyInfo State => field ??= find.Property<Enum>(StateInfo.PropertyType, "State");

        public EventInfo StateChanged => field ??= find.Event(Current.ReturnType, "StateChanged");

        public FieldInfo Stopper => field ??= find.Field<object>(find.PowerShellType("Runspaces.LocalPipeline"), "_stopper");

        public FieldInfo StopperLock => field ??= find.Field<object>(Stopper.FieldType, "_syncRoot");

        public PropertyInfo IsSignalled => field ??= find.Property<bool>(Stopper.FieldType, "IsStopping");

        public MethodInfo Signal => field ??= find.Method(Stopper.FieldType, "Stop");

        public FieldInfo Processors => field ??= find.Field<IEnumerable<object>>(Stopper.FieldType, "_stack");

        public FieldInfo Commands =>
            field ??= find.Field<IEnumerable<object>>(find.PowerShellType("Internal.PipelineProcessor"), "_commands");

        public FieldInfo Program => field ??= find.Field<Process>(find.PowerShellType("NativeCommandProcessor"), "_nativeProcess");

        public FieldInfo ProgramOutput => field ??= find.Field<StreamReader>(typeof(Process), "_standardOutput");

        public FieldInfo ProgramErrors => field ??= find.Field<StreamReader>(typeof(Process), "_standardError");
    }

    internal sealed class ErrorMembers(Finder find)
    {
        public PropertyInfo Context => field ??= find.Property<object>(typeof(Runspace), "ExecutionContext");

        public PropertyInfo Stream => field ??= find.Property<object>(Context.PropertyType, "ExternalErrorOutput");

        public MethodInfo Write => field ??= find.Method(Stream.PropertyType, "Write", typeof(object));

        public ConstructorInfo NewStream => field ??= find.Constructor(Collecting, typeof(Guid), typeof(PSDataCollection<object>));

        public PropertyInfo Writer => field ??= find.Property<object>(Collecting, "ObjectWriter");

        private Type Collecting => find.PowerShellType("Internal.PSDataCollectionStream`1").MakeGenericType(typeof(object));
    }

    internal sealed class ClassMembers(Finder find)
    {
        /// <summary>Marks an assembly that holds a script's classes.</summary>
        public Type AssemblyAttribute { get; } = find.PowerShellType("DynamicClassImplementationAssemblyAttribute");

        public Type NoAffinityAttribute { get; } = find.PowerShellType("Language.NoRunspaceAffinityAttribute");
    }

    internal sealed class DelegateMembers(Finder find)
    {
        /// <summary>What a delegate that was compiled from an expression tree has captured.</summary>
        public FieldInfo Constants { get; } =
            find.Field<object[]>(find.Type(typeof(Expression).Assembly, "System.Runtime.CompilerServices.Closure"), "Constants");
    }

    internal sealed class SshMembers
    {
        public SshMembers(Finder find)
        {
            var pool = find.Property<object>(find.PowerShellType("RemoteRunspace"), "RunspacePool");
            var remotePool = find.Property<object>(pool.PropertyType, "RemoteRunspacePoolInternal");
            var handler = find.Property<object>(remotePool.PropertyType, "DataStructureHandler");
            PathToTransport = [pool, remotePool, handler, find.Property<object>(handler.PropertyType, "TransportManager")];
            Writer = find.Field<StreamWriter>(find.PowerShellType("Remoting.Client.SSHClientSessionTransportManager"), "_stdInWriter");
            WriterStream = find.Field<Stream>(typeof(StreamWriter), "_stream");
        }

        /// <summary>The properties that lead from a session's runspace to its transport.</summary>
        public IReadOnlyList<PropertyInfo> PathToTransport { get; }

        public FieldInfo Writer { get; }

        public FieldInfo WriterStream { get; }
    }

    internal sealed class ScopeMembers(Finder find)
    {
        public PropertyInfo Internal => field ??= find.Property<object>(typeof(SessionState), "Internal");

        public PropertyInfo Current => field ??= find.Property<object>(Internal.PropertyType, "CurrentScope");

        public PropertyInfo Module => field ??= find.Property<object>(Internal.PropertyType, "ModuleScope");

        public PropertyInfo Parent => field ??= find.Property<object>(Current.PropertyType, "Parent");

        public PropertyInfo StrictVersion => field ??= find.Property<Version>(Current.PropertyType, "StrictModeVersion");
    }

    internal sealed class NoteMembers(Finder find)
    {
        /// <summary>Gives the <see cref="Collection"/> of an object that is no PSObject.</summary>
        public MethodInfo Find =>
            field ??= find.Method(typeof(PSObject), "HasInstanceMembers", typeof(object), Collection.FieldType.MakeByRefType());

        public FieldInfo Collection => field ??= find.Field<object>(typeof(PSObject), "_instanceMembers");

        public FieldInfo Members =>
            field ??= find.Field<System.Collections.Specialized.OrderedDictionary>(Collection.FieldType, "_members");
    }

    /// <summary>Looks members up. One whose type has changed counts as missing.</summary>
    /// <param name="purpose">What we cannot do without them, as the rest of a sentence.</param>
    internal sealed class Finder(string purpose)
    {
        private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

        public Type Type(Assembly assembly, string name) => assembly.GetType(name) ?? throw Missing(name);

        public Type PowerShellType(string name) => Type(typeof(PSObject).Assembly, $"System.Management.Automation.{name}");

        public MethodInfo Method(Type owner, string name, params Type[] parameters) =>
            owner.GetMethod(name, Any, parameters) ?? throw Missing($"{owner.Name}.{name}");

        public ConstructorInfo Constructor(Type owner, params Type[] parameters) =>
            owner.GetConstructor(Any, parameters) ?? throw Missing($"{owner.Name}.new");

        public EventInfo Event(Type owner, string name) => owner.GetEvent(name, Any) ?? throw Missing($"{owner.Name}.{name}");

        public PropertyInfo Property<T>(Type owner, string name) =>
            owner.GetProperty(name, Any) is { } property && property.PropertyType.IsAssignableTo(typeof(T))
                ? property
                : throw Missing($"{owner.Name}.{name}");

        public FieldInfo Field<T>(Type owner, string name) =>
            owner.GetField(name, Any) is { } field && field.FieldType.IsAssignableTo(typeof(T))
                ? field
                : throw Missing($"{owner.Name}.{name}");

        private FaultException Missing(string member)
        {
            var version = typeof(PSObject).Assembly.GetName().Version?.ToString(2);
            return Fault.Of(FaultKind.ResourceUnavailable, "UnsupportedPowerShell",
                $"This PowerShell ({version}) lacks the internal member {member}, which TwinkleGa needs to {purpose}. "
                + $"Update TwinkleGa, or use PowerShell 7.4 to 7.6.");
        }
    }
}

/* support.c: planner support for the predicates: their estimates, and their ways into an index. */
#include "pg/host.h"
#include "pg/key.h"
#include "pg/statistics.h"

#include "catalog/namespace.h"
#include "catalog/pg_am.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "nodes/supportnodes.h"
#include "optimizer/optimizer.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

static const StrategyNumber STRATEGIES[] = {
    RTOverlapStrategyNumber, RTSameStrategyNumber, RTContainsStrategyNumber, RTContainedByStrategyNumber,
    TOUCHES_STRATEGY,        SHARES_AREA_STRATEGY, REACH_MEETS_STRATEGY};

static List *condition(Oid op, Node *indexed, Node *other)
{
    return list_make1(
        make_opclause(op, BOOLOID, false, (Expr *)indexed, (Expr *)other, InvalidOid, InvalidOid));
}

/* The index's own operator for the function, with the arguments exchanged if the indexed one is second. */
static List *by_operator(SupportRequestIndexCondition *request, Node *indexed, Node *other)
{
    for (size_t i = 0; i < lengthof(STRATEGIES); i++) {
        const Oid op =
            get_opfamily_member(request->opfamily, exprType(indexed), exprType(other), (int16)STRATEGIES[i]);
        const Oid spelled = request->indexarg == 0 || !OidIsValid(op) ? op : get_commutator(op);
        if (OidIsValid(spelled) && get_opcode(spelled) == request->funcid) {
            request->lossy = false;
            return condition(op, indexed, other);
        }
    }
    return NIL;
}

/* The operator that tests the indexed column against a box, if the index has it. */
static Oid box_operator(const SupportRequestIndexCondition *request, Oid indexed_type)
{
    if (indexed_type != POINTOID)
        return get_opfamily_member(request->opfamily, indexed_type, BOXOID, REACH_MEETS_STRATEGY);
    const Oid inside =
        OpernameGetOprid(list_make2(makeString("pg_catalog"), makeString("<@")), POINTOID, BOXOID);
    return op_in_opfamily(inside, request->opfamily) ? inside : InvalidOid;
}

/* Tests the indexed column against a box: that which a function, from the schema of the predicate, gives. */
static List *by_box(const SupportRequestIndexCondition *request, Node *indexed, const char *function,
                    List *arguments)
{
    const Oid types[] = {exprType(linitial(arguments)), FLOAT8OID};
    const Oid op = box_operator(request, exprType(indexed));
    const Oid reach = GetSysCacheOid3(PROCNAMEARGSNSP, Anum_pg_proc_oid, CStringGetDatum(function),
                                      PointerGetDatum(buildoidvector(types, list_length(arguments))),
                                      ObjectIdGetDatum(get_func_namespace(request->funcid)));
    if (!OidIsValid(op) || !OidIsValid(reach))
        return NIL;
    Node *box = (Node *)makeFuncExpr(reach, BOXOID, arguments, InvalidOid, InvalidOid, COERCE_EXPLICIT_CALL);
    return condition(op, indexed, eval_const_expressions(request->root, box));
}

static List *index_conditions(SupportRequestIndexCondition *request)
{
    const List *arguments =
        is_funcclause(request->node) ? ((FuncExpr *)request->node)->args : ((OpExpr *)request->node)->args;
    if (request->indexarg > 1)
        return NIL;
    Node *indexed = list_nth(arguments, request->indexarg);
    Node *other = list_nth(arguments, 1 - request->indexarg);
    Node *distance = list_length(arguments) > 2
                         ? lthird(arguments)
                         : (Node *)makeConst(FLOAT8OID, -1, InvalidOid, sizeof(double), Float8GetDatum(0),
                                             false, FLOAT8PASSBYVAL);
    if (!is_pseudo_constant_for_index(request->root, other, request->index) ||
        !is_pseudo_constant_for_index(request->root, distance, request->index))
        return NIL;
    if (list_length(arguments) > 2 && exprType(other) == TEXTOID)
        return by_box(request, indexed, "region_linework_reach", list_make2(other, distance));
    if (list_length(arguments) > 2 || exprType(indexed) == POINTOID)
        return by_box(request, indexed, "region_reach", list_make2(other, distance));
    if (exprType(other) == TEXTOID)
        return by_box(request, indexed, "region_linework_reach", list_make1(other));
    return request->index->relam == GIST_AM_OID ? by_operator(request, indexed, other) : NIL;
}

PLAIN_FUNCTION(region_support)
{
    Node *request = (Node *)PG_GETARG_POINTER(0);
    if (IsA(request, SupportRequestIndexCondition))
        PG_RETURN_POINTER(index_conditions((SupportRequestIndexCondition *)request));
    if (!IsA(request, SupportRequestSelectivity))
        PG_RETURN_POINTER(NULL);
    SupportRequestSelectivity *asked = (SupportRequestSelectivity *)request;
    asked->selectivity = estimate_join_selectivity(asked->root, asked->funcid, asked->args,
                                                   asked->is_join ? asked->sjinfo : NULL);
    PG_RETURN_POINTER(asked);
}

import type { ClickHouseSettings } from '@clickhouse/client';

const OVERFLOW_MODES = [
  'read',
  'group_by',
  'sort',
  'result',
  'timeout',
  'set',
  'join',
  'transfer',
  'distinct',
];

/** Sent with every statement, so that no default or user profile can change a figure. */
export const STATEMENT_SETTINGS: ClickHouseSettings = {
  // Standard SQL: an outer join gives NULL, a name means its column before its alias, and NULL is in no list.
  enable_analyzer: 1,
  join_use_nulls: 1,
  prefer_column_name_to_alias: 1,
  transform_null_in: 0,
  joined_subquery_requires_alias: 0,
  use_variant_as_common_type: 0,
  count_distinct_implementation: 'uniqExact',
  // A bound that is reached is an error, and never part of an answer.
  ...Object.fromEntries(OVERFLOW_MODES.map((kind) => [`${kind}_overflow_mode`, 'throw'])),
  // The answer is complete before its status is sent, and an insert is on disk before it is acknowledged.
  wait_end_of_query: 1,
  async_insert: 0,
  use_query_cache: 0,
  lightweight_deletes_sync: '2',
  output_format_decimal_trailing_zeros: 0,
  output_format_json_quote_decimals: 1,
  output_format_json_quote_64bit_integers: 1,
  output_format_parquet_string_as_string: 1,
  input_format_parquet_allow_missing_columns: 0,
  // Countersign bounds its own inputs. Statements list scopes, scenarios and adjusted rows, and can be long.
  max_query_size: '1000000000',
  max_ast_elements: '100000000',
  max_expanded_ast_elements: '100000000',
  max_recursive_cte_evaluation_depth: '1000000',
};

/** Added on a cluster. */
export const CLUSTER_SETTINGS: ClickHouseSettings = {
  // An insert returns once most replicas of every shard hold it, and a replica that lacks one refuses to answer.
  distributed_foreground_insert: 1,
  insert_quorum: 'auto',
  insert_quorum_parallel: 0,
  select_sequential_consistency: '1',
  fallback_to_stale_replicas_for_distributed_queries: 0,
  skip_unavailable_shards: 0,
  // Rows lie on any shard, so no shard may join, or number, its own rows alone.
  prefer_global_in_and_join: 1,
  distributed_product_mode: 'global',
  parallel_distributed_insert_select: '0',
};

import { Anchor, Group, Text } from '@mantine/core';
import { lazy, type ReactNode, Suspense } from 'react';
import { Link } from 'react-router';
import { Amount } from '../amounts/amount';
import { countOf, formatShare } from '../amounts/format-amount';
import type { Schemas } from '../api/client';
import { useGet } from '../api/queries';
import { SideDrawer } from '../parts/overlays';
import { Panel } from '../parts/screen';
import { Loaded, Notice, ProblemAlert, Waiting } from '../parts/states';
import { StatusBadge } from '../parts/status-badge';
import { TabbedPanel } from '../parts/tabbed-panel';
import { useUrlFilters } from '../parts/url-filters';
import { ScopeLabel } from '../scopes/scope-label';
import { DecisionButtons } from '../workflow/decision-buttons';
import { WorkflowDiagram } from '../workflow/workflow-diagram';
import { WorkflowHistory } from '../workflow/workflow-history';
import { BreachRuns, UnreviewedRuns } from './breach-runs';
import { Contributors } from './contributors';
import { IncidentAttachments } from './incident-attachments';
import { IncidentBadges } from './incident-badges';
import { IncidentSummary } from './incident-summary';
import { ResultNotices } from './result-remarks';
import { type Place, placeKey, type Result, termsOf } from './results';
import classes from './status.module.css';
import { UtilizationBar } from './utilization-bar';

const ExposureChart = lazy(() => import('./exposure-chart'));

export function useOpenPlace(): (place: Place) => void {
  const [, setFilters] = useUrlFilters('in', 'place');
  return ({ structureId, location }) => setFilters({ in: structureId, place: location });
}

/** The place that the address names: its result, its incident, and how it came to be. */
export function PlaceDrawer(): ReactNode {
  const [{ in: structureId, place: location, asOfDate }, setFilters] = useUrlFilters(
    'in',
    'place',
    'asOfDate',
  );
  if (structureId === undefined || location === undefined) return null;
  const place = { structureId, location };
  return (
    <SideDrawer title={<ScopeLabel scope={location} />} onClose={() => setFilters({ in: null, place: null })}>
      <PlaceDetail key={placeKey(place)} place={place} asOfDate={asOfDate} />
    </SideDrawer>
  );
}

function PlaceDetail({ place, asOfDate }: { place: Place; asOfDate: string | undefined }): ReactNode {
  const query = { structureId: [place.structureId], location: place.location };
  const results = useGet('/api/v1/limit-results', { query: { ...query, asOfDate } });
  const incidents = useGet('/api/v1/incidents', { query });
  const history = useGet('/api/v1/limit-results/history', { query: { ...place, asOfDate } });
  const result = results.data?.items[0];
  const incident = incidents.data?.items[0];

  return (
    <>
      <Loaded query={results}>
        {() =>
          result ? (
            <ResultFigures result={result} asOfDate={asOfDate} />
          ) : (
            <Notice status="NO_DATA">This place has no result on this date.</Notice>
          )
        }
      </Loaded>
      <ProblemAlert error={incidents.error} />
      {incident && <IncidentPanel incident={incident} />}
      <Panel title="Exposure against the limit">
        <Suspense fallback={<Waiting />}>
          <Loaded query={history}>{(data) => <ExposureChart results={data.results} />}</Loaded>
        </Suspense>
      </Panel>
      {!results.isPending && !incidents.isPending && (result ?? incident) && (
        <TabbedPanel
          tabs={{
            Contributors: result?.value && <Contributors place={place} asOfDate={asOfDate} />,
            Breaches: incident && <BreachRuns id={incident.id} />,
            History: incident && <WorkflowHistory kind="incidents" id={incident.id} />,
            Attachments: incident && <IncidentAttachments id={incident.id} />,
            Process: incident && <WorkflowDiagram kind="incidents" id={incident.id} />,
          }}
        />
      )}
    </>
  );
}

function ResultFigures({ result, asOfDate }: { result: Result; asOfDate: string | undefined }): ReactNode {
  const figures = {
    Exposure: <Amount value={result.value} />,
    Limit: <Amount value={result.limitValue} />,
    Headroom: <Amount value={result.headroom} />,
    Utilization: <UtilizationBar share={result.utilization} status={result.status} />,
  };
  return (
    <>
      <Group gap="xs">
        <StatusBadge status={result.status} />
        <Text>
          {result.structureName}
          {asOfDate && ` on ${asOfDate}`}
        </Text>
        <Anchor component={Link} ml="auto" to={`/inventory?limit=${encodeURIComponent(result.limitId)}`}>
          Limit {result.limitId}
        </Anchor>
        <Text c="dimmed">{termsOf(result)}</Text>
      </Group>
      <ResultNotices result={result} />
      <dl className={classes.figures}>
        {Object.entries(figures).map(([name, figure]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}

function IncidentPanel({ incident }: { incident: Schemas['IncidentAnswer'] }): ReactNode {
  const { breachedSince, daysInBreach, peakUtilization } = incident;
  return (
    <Panel padded>
      <Group gap="xs" justify="space-between">
        <Group gap="xs">
          <Text fw={620}>Incident</Text>
          <IncidentBadges incident={incident} />
          {breachedSince && (
            <Text c="dimmed">
              {countOf(daysInBreach, 'day')} in breach since {breachedSince}
              {peakUtilization && `, at most ${formatShare(peakUtilization)}`}
            </Text>
          )}
        </Group>
        <DecisionButtons
          kind="incidents"
          objects={[incident]}
          summary={<IncidentSummary incidents={[incident]} />}
        />{' '}
      </Group>
      {incident.referenceChange && <Notice status="WARNING">{incident.referenceChange.note}</Notice>}
      {incident.awaitsReview && (incident.runs > 1 || !breachedSince) && (
        <div>
          <Text c="dimmed">Breaches to review</Text>
          <UnreviewedRuns incident={incident} />
        </div>
      )}
    </Panel>
  );
}

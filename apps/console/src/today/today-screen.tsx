import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { LimitDrawer } from '../inventory/limit-drawer';
import { Screen } from '../parts/screen';
import { useSession } from '../session/session';
import { EvaluateButton } from '../status/evaluate-button';
import { EvaluationNotices } from '../status/evaluation-notices';
import { PlaceDrawer } from '../status/place-drawer';
import { HeatMap } from './heat-map';
import { NeedsMe } from './needs-me';
import { ResultTiles } from './result-tiles';
import { SignOffProgress } from './sign-off-progress';
import classes from './today.module.css';
import { WorstPlaces } from './worst-places';

export default function TodayScreen(): ReactNode {
  const { products } = useSession();
  const hasLimits = products.includes('limits');
  return (
    <Screen title="Today" actions={hasLimits && <EvaluateButton />}>
      {hasLimits && <EvaluationNotices />}
      <div className={classes.columns}>
        {hasLimits && (
          <Stack gap="sm" className={classes.wide}>
            <ResultTiles />
            <HeatMap />
            <WorstPlaces />
          </Stack>
        )}
        <Stack gap="sm" className={classes.narrow}>
          <NeedsMe />
          {products.includes('sign-off') && <SignOffProgress />}
        </Stack>
      </div>
      {hasLimits && <PlaceDrawer />}
      {hasLimits && <LimitDrawer />}
    </Screen>
  );
}

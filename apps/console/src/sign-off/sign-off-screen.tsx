import type { ReactNode } from 'react';
import { Route, Routes } from 'react-router';
import { DefinitionList } from './definitions/definition-list';
import { TaskList } from './tasks/task-list';
import { TaskPage } from './tasks/task-page';

export default function SignOffScreen(): ReactNode {
  return (
    <Routes>
      <Route path="*" element={<TaskList />} />
      <Route path="tasks/:id" element={<TaskPage />} />
      <Route path="definitions" element={<DefinitionList />} />
    </Routes>
  );
}

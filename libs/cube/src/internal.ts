// For the other libraries alone. Nothing here is promised to customers.
export { KnownMembers, type UnknownMembers } from './members/known-members.js';
